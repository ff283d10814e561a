using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>The header of a zone: its title, and its sizes I, J, K and L as far as given, fastest axis first.</summary>
[Experimental("VerbInternal")]
public sealed record Zone(string Title, int[] Sizes, Place Place)
{
    /// <summary>The rows that the header claims, or null when it gives no sizes. A claim allocates nothing.</summary>
    public int? Rows => Sizes.Length == 0 ? null : Sizes.Aggregate(1, (product, size) => product * size);
}

/// <summary>
/// Streams a Tecplot-style text file: a VARIABLES line, then zones of rows of numbers. Either header may be absent.
/// </summary>
[Experimental("VerbInternal")]
public sealed class PltReader : IDisposable
{
    private readonly LineReader lines;
    private readonly DecimalMarks marks = new();
    private double[] row = new double[8];
    private int columns;
    private Pending pending;
    private bool started;
    private bool hasRows;

    public PltReader(string path) => lines = new LineReader(path);

    private enum Pending
    {
        Nothing,
        Row,
        Zone,
        End,
    }

    /// <summary>The names on the VARIABLES line; known once a zone has been entered.</summary>
    public IReadOnlyList<string> Variables { get; private set; } = [];

    /// <summary>When false, a row such as 1,5 is one number with a decimal comma.</summary>
    public bool TwoColumnsPossible { get; init; } = true;

    /// <summary>The line last read.</summary>
    public Place Place => lines.Place;

    /// <summary>The numbers of the current row.</summary>
    public ReadOnlySpan<double> Row => row.AsSpan(0, columns);

    /// <summary>Moves to the next zone, past any unread rows; null at the end of the file.</summary>
    public Zone? NextZone()
    {
        while (started && NextRow()) { }

        Pending next = Peek();
        started = true;
        if (next != Pending.Zone)
        {
            return next == Pending.Row ? new Zone("", [], Place) : null;
        }

        pending = Pending.Nothing;
        return ParseZone(HeaderText(), Place);
    }

    /// <summary>Moves to the next row of this zone; false at its end.</summary>
    public bool NextRow()
    {
        if (Peek() != Pending.Row)
        {
            return false;
        }

        pending = Pending.Nothing;
        return true;
    }

    public void Dispose() => lines.Dispose();

    private static Zone ParseZone(string line, Place place)
    {
        string title = "";
        string[] parts = line.Split('"');
        if (parts.Length >= 3)
        {
            title = parts[1];
            line = $"{parts[0]} _ {parts[^1]}";
        }

        string[] words = line.Split([' ', '\t', ',', ';', '='], StringSplitOptions.RemoveEmptyEntries);
        string? After(string name) =>
            words.SkipWhile(word => !word.Equals(name, StringComparison.OrdinalIgnoreCase)).Skip(1).FirstOrDefault();
        List<int> sizes = [];
        long rows = 1;
        foreach (string axis in (string[])["I", "J", "K", "L"])
        {
            if (After(axis) is not { } text)
            {
                break;
            }

            if (!long.TryParse(text, out long size) || size < 1)
            {
                throw place.Error($"{axis}={text}: expected a count of nodes, 1 or more");
            }

            if (size > Limits.Nodes || (rows *= size) > Limits.Nodes)
            {
                throw place.Error($"the zone claims more than the limit of {Limits.Nodes} nodes");
            }

            sizes.Add((int)size);
        }

        return new Zone(parts.Length >= 3 ? title : After("T") ?? "", [.. sizes], place);
    }

    private static bool StartsWith(ReadOnlySpan<byte> text, ReadOnlySpan<byte> word) =>
        text.Length >= word.Length && System.Text.Ascii.EqualsIgnoreCase(text[..word.Length], word);

    private Pending Peek()
    {
        while (pending == Pending.Nothing)
        {
            pending = lines.Read() ? Classify() : Pending.End;
            hasRows |= pending == Pending.Row;
            if (pending == Pending.End)
            {
                marks.RequireClear();
            }
        }

        return pending;
    }

    private Pending Classify()
    {
        ReadOnlySpan<byte> line = lines.Bytes;
        if (line.Length > 8 && Number.TryParse(line, out row[0]))
        {
            columns = 1;
            return Pending.Row;
        }

        if (line.Contains((byte)'#') || !System.Text.Ascii.IsValid(line))
        {
            SpreadsheetErrors.Refuse(lines.Text, Place);
            line = System.Text.Encoding.UTF8.GetBytes(lines.Text);
        }

        columns = 0;
        var fields = new Fields(line, TwoColumnsPossible ? 2 : 1);
        foreach (ReadOnlySpan<byte> field in fields)
        {
            if (columns == row.Length)
            {
                Array.Resize(ref row, 2 * columns);
            }

            // A comma that is left inside a field is decimal, or the field was quoted.
            if (!Number.TryParse(field, out row[columns++], decimalComma: true))
            {
                return ClassifyText(field);
            }

            if (field.Length <= 8 || fields.DecimalComma || line[0] == '"')
            {
                marks.Note(field, lines);
            }
        }

        return columns > 0 ? Pending.Row : Pending.Nothing;
    }

    private Pending ClassifyText(ReadOnlySpan<byte> field)
    {
        if (columns == 1 && StartsWith(field, "ZONE"u8))
        {
            return Pending.Zone;
        }

        if (columns == 1 && StartsWith(field, "VARIABLES"u8))
        {
            string names = HeaderText()[(HeaderText().IndexOf('=') + 1)..];
            Variables = names.Contains('"')
                ? [.. names.Split('"').Where((_, i) => i % 2 == 1)]
                : names.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
            return Pending.Nothing;
        }

        // Below a ZONE line, a line with = carries on the zone's header, and may change what its rows mean.
        Row words = Text.Row.Of(lines);
        bool heading =
            !hasRows
            && !(started && lines.Bytes.Contains((byte)'='))
            && Heading.Is(words)
            && !IsNumbersAfterAWord(words);
        return heading || Array.TrueForAll(words.Cells, cell => cell == "")
            ? Pending.Nothing
            : throw Place.Error(
                $"\"{LineReader.Decode(field[..Math.Min(field.Length, 40)])}\": expected a finite number");
    }

    /// <summary>A title may end in a number or in a date, but hardly in a row of fractions.</summary>
    private static bool IsNumbersAfterAWord(Row words) =>
        words.Cells.Length > 2
        && Enumerable.Range(1, words.Cells.Length - 1).All(i => words.TryNumber(i, out _))
        && words.Cells.Skip(1).Any(cell => cell.Contains('.'));

    /// <summary>
    /// The current line, without the quotes in which a spreadsheet wraps each cell that has quotes of its own.
    /// </summary>
    private string HeaderText() =>
        lines.Text is ['"', ..] text
            ? string.Join('"', text.Split("\"\"").Select(part => part.Replace("\"", "")))
            : lines.Text;
}
