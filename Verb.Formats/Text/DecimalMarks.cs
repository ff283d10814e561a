namespace Verb.Formats.Text;

/// <summary>
/// Watches one file for numbers such as 1,200 and 1.200, whose mark may be decimal or stand for thousands. A point is
/// taken as decimal unless the file shows decimal commas; a comma only if it does.
/// </summary>
internal sealed class DecimalMarks
{
    private (string Text, Place Place)? doubtfulComma;
    private (string Text, Place Place)? doubtfulPoint;
    private Place? sureComma;

    /// <summary>Whether a number could be one from 1000 to 999999 with a mark for thousands.</summary>
    public static bool IsDoubtful(ReadOnlySpan<byte> number) =>
        number.Length is >= 5 and <= 8
        && number[^4] is (byte)',' or (byte)'.'
        && number.TrimStart("+-"u8) is [>= (byte)'1' and <= (byte)'9', .. { Length: <= 2 } whole, _, _, _, _]
        && !whole.ContainsAnyExceptInRange((byte)'0', (byte)'9')
        && !number[^3..].ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>
    /// Takes note of a field that is a number. Spreadsheets put semicolons between fields only where the comma is
    /// decimal.
    /// </summary>
    public void Note(ReadOnlySpan<byte> number, LineReader line) =>
        Note(number, line.Place, number.Contains((byte)',') && sureComma is null && line.Bytes.Contains((byte)';'));

    /// <inheritdoc cref="Note(ReadOnlySpan{byte}, LineReader)"/>
    public void Note(ReadOnlySpan<byte> number, Place place, bool rowHasSemicolon)
    {
        bool comma = number.Contains((byte)',');
        if (comma && sureComma is null && (!IsDoubtful(number) || rowHasSemicolon))
        {
            sureComma = place;
        }
        else if (comma && IsDoubtful(number))
        {
            doubtfulComma ??= (LineReader.Decode(number), place);
        }
        else if (IsDoubtful(number))
        {
            doubtfulPoint ??= (LineReader.Decode(number), place);
        }
    }

    /// <summary>At the end of the file, refuses a number that is still in doubt.</summary>
    public void RequireClear()
    {
        if ((sureComma is null ? doubtfulComma : doubtfulPoint) is var (text, place))
        {
            string why = sureComma is { } other ? $", since line {other.Line} has a decimal comma" : "";
            throw place.Error(
                $"\"{text}\" could be {text.Replace(',', '.')} or {text.Remove(text.Length - 4, 1)}{why}: expected "
                    + "decimal points, and no mark for thousands");
        }
    }
}
