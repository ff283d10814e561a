using System.Buffers;

namespace Verb.Formats.Text;

/// <summary>
/// Splits one row of a table into fields, which blanks, tabs, commas or semicolons separate and quotes may enclose.
/// A comment, from # % or //, ends the row.
/// </summary>
internal ref struct Fields
{
    private static readonly SearchValues<byte> WithComma = SearchValues.Create(" \t,;"u8);
    private static readonly SearchValues<byte> WithoutComma = SearchValues.Create(" \t;"u8);

    private ReadOnlySpan<byte> rest;
    private bool started;

    /// <summary>
    /// Takes a line, and the fewest fields that a row has: where that is one, a lone 1,5 is a number.
    /// </summary>
    public Fields(ReadOnlySpan<byte> line, int fewestFields = 2)
    {
        rest = line;
        DecimalComma = line.Contains((byte)',') && HasDecimalCommas(line, fewestFields);
    }

    /// <summary>Whether the commas of this row stand inside numbers rather than between fields.</summary>
    public bool DecimalComma { get; }

    /// <summary>The current field. It is empty where two separators have nothing between them.</summary>
    public ReadOnlySpan<byte> Current { get; private set; }

    public readonly Fields GetEnumerator() => this;

    public bool MoveNext()
    {
        rest = rest.TrimStart(" \t"u8);
        if (started && rest is [(byte)',' or (byte)';', ..])
        {
            rest = rest[1..].TrimStart(" \t"u8);
        }

        started = true;
        if (rest is [] or [(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..]
            || (rest[0] is (byte)',' or (byte)';' && rest.IndexOfAnyExcept(WithComma) < 0))
        {
            return false;
        }

        int close = rest[0] is (byte)'"' or (byte)'\'' ? rest[1..].IndexOf(rest[0]) : -1;
        if (close >= 0)
        {
            Current = rest.Slice(1, close).Trim(" \t"u8);
            rest = rest[(close + 2)..];
            return true;
        }

        int stop = rest.IndexOfAny(DecimalComma ? WithoutComma : WithComma);
        Current = stop < 0 ? rest : rest[..stop];
        rest = rest[Current.Length..];
        return true;
    }

    /// <summary>
    /// Commas are decimal when something else separates the fields, and each field that has one is then a number.
    /// </summary>
    private static bool HasDecimalCommas(ReadOnlySpan<byte> line, int fewestFields)
    {
        int comment = line.IndexOfAny((byte)'#', (byte)'%');
        line = (comment < 0 ? line : line[..comment]).Trim(" \t"u8);
        bool semicolons = line.Contains((byte)';');
        int fields = 0;
        foreach (Range range in line.SplitAny(WithoutComma))
        {
            ReadOnlySpan<byte> field = line[range].Trim("\"'"u8);
            if (field.StartsWith("//"u8))
            {
                break;
            }

            int comma = field.IndexOf((byte)',');
            if (comma >= 0
                && (
                    comma == 0
                    || comma == field.Length - 1
                    || !char.IsAsciiDigit((char)field[comma - 1])
                    || !char.IsAsciiDigit((char)field[comma + 1])
                    || !Number.TryParse(field, out _, decimalComma: true)))
            {
                return false;
            }

            fields += field.IsEmpty && !semicolons ? 0 : 1;
        }

        return fields >= fewestFields;
    }
}
