using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>One line of a provider's text file, read by words or by character columns.</summary>
internal sealed class Record(string line, Place place)
{
    public string Text { get; } = line.IndexOf('#') is > 0 and int comment ? line[..comment] : line;

    public Place Place => place;

    public string[] Words =>
        field ??= Text.Split(
            Text.Contains(';') || Text.Contains('\t') ? [' ', '\t', ';'] : [' ', ','],
            StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The date in the first three words.</summary>
    public DateTime Date => Dates.Of(Whole(Word(0)), Whole(Word(1)), Whole(Word(2)), place);

    public double Word(int index) => Parse(Words[index]);

    /// <summary>
    /// The number in some columns, counted from 1 as the providers do; NaN when they are blank or past the end of the
    /// line.
    /// </summary>
    public double Columns(int first, int width) =>
        Text.Length < first || Text.AsSpan(first - 1, Math.Min(width, Text.Length - first + 1)).IsWhiteSpace()
            ? double.NaN
        : Text.Length < first - 1 + width ? throw place.Error("the line ends within a number")
        : Parse(Text.Substring(first - 1, width));

    public int WholeColumns(int first, int width) => Whole(Columns(first, width));

    public double Parse(string text) =>
        Number.TryParse(text, out double value, decimalComma: true)
            ? value
            : throw place.Error($"\"{text.Trim()}\": expected a number");

    public int Whole(double value) =>
        double.IsInteger(value) && Math.Abs(value) < 1e6
            ? (int)value
            : throw place.Error($"expected a whole number in the date, found {value}");

    /// <summary>A number of hours into the day.</summary>
    public TimeSpan Hours(int word) =>
        Word(word) is >= 0 and < 24 and var hours
            ? TimeSpan.FromHours(hours)
            : throw place.Error($"\"{Words[word]}\": expected an hour");
}
