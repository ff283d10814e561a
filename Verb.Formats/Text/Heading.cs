using System.Globalization;

namespace Verb.Formats.Text;

/// <summary>
/// Tells a title or a header from a first row of data that is damaged, which must be reported rather than passed over.
/// </summary>
internal static class Heading
{
    private static readonly string[] MissingValues = ["NAN", "INF", "INFINITY", "N/A", "NA", "NULL", "NONE", "MISSING"];

    /// <summary>Whether a row above the data is made of words.</summary>
    public static bool Is(Row row)
    {
        string[] cells = row.Cells;
        if (row.TryNumber(0, out _))
        {
            // As in "17 March 2013" or "2013 storm indices".
            return cells.Length > 2
                && !cells.Any(IsFileName)
                && IsWord(cells[1])
                && (
                    IsWord(cells[2])
                    || DateTime.TryParseExact(
                        cells[1],
                        ["MMM", "MMMM"],
                        CultureInfo.InvariantCulture,
                        DateTimeStyles.None,
                        out _));
        }

        return cells.Length == 1
            ? !IsMissingValue(cells[0]) && !(IsFileName(cells[0]) && cells[0] != Path.GetFileName(row.Place.File))
            : IsLabel(cells[0])
                || !(row.TryNumber(1, out _) || IsFileName(cells[1]) || Number.TryParseKp(cells[1], out _));
    }

    /// <summary>
    /// Whether the last heading is rather a whole row like the <paramref name="first"/> of the data, with a word before
    /// it or for its first number.
    /// </summary>
    public static bool HidesRow(Row heading, Row first) =>
        (heading.Cells.Length, first.Cells.Length) is (2, 2)
            ? heading.TryNumber(1, out double value) && !(double.IsInteger(value) && value is >= 1900 and <= 2100)
            : heading.Cells.Length == first.Cells.Length + 1
                && Enumerable
                    .Range(0, first.Cells.Length)
                    .All(i =>
                        first.TryNumber(i, out _) ? heading.TryNumber(i + 1, out _) : IsFileName(heading.Cells[i + 1]));

    /// <summary>Whether a word ends as the name of a file does.</summary>
    public static bool IsFileName(string cell) =>
        Path.GetExtension(cell) is ['.', _, _, ..] and { Length: <= 5 } extension
        && extension[1..].All(char.IsAsciiLetter);

    private static bool IsMissingValue(string cell) =>
        MissingValues.Contains(cell.TrimStart('+', '-').ToUpperInvariant());

    private static bool IsWord(string cell) => cell.Length > 1 && cell.All(char.IsLetter) && !IsMissingValue(cell);

    /// <summary>O and l are what a mistyped 0 and 1 look like.</summary>
    private static bool IsLabel(string cell) =>
        cell.Length > 0
        && char.IsLetter(cell[0])
        && !IsMissingValue(cell)
        && !Number.TryParse(cell.Replace('O', '0').Replace('o', '0').Replace('l', '1'), out _);
}
