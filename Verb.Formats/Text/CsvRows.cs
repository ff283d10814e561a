using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Verb.Formats.Text;

/// <summary>The trimmed cells of a row, its text, and its first line.</summary>
internal readonly record struct CsvRow(string[] Cells, string Text, Place Place);

/// <summary>
/// Reads the rows of a table with CsvHelper, which splits the cells, joins quoted line breaks and counts the lines.
/// This layer adds what it lacks: comments after a row, blanks as separators, and a fence around a stray quote, which
/// would otherwise swallow the rows below it.
/// </summary>
/// <param name="separator">A tab, a semicolon or a comma; with any other, each line is split alone.</param>
/// <param name="columns">The cells of a row.</param>
/// <param name="clean">A row without its comment; empty for a line that is to be skipped.</param>
/// <param name="splitAlone">Splits a clean line that is not proper CSV, or refuses it.</param>
internal sealed class CsvRows(
    char separator,
    int columns,
    Func<string, Place, string> clean,
    Func<string, Place, string[]> splitAlone)
{
    /// <summary>A quote that stays open for longer than this is a stray one.</summary>
    private const int MostLinesOfRow = 100;

    private enum Quoting
    {
        Closed,
        Open,
        Broken,
    }

    /// <summary>The cells of one line. <paramref name="badQuotes"/> hears a cell whose quotes are amiss.</summary>
    public static string[] Split(string line, char separator, Action<string>? badQuotes = null)
    {
        if (!line.Contains('"'))
        {
            return line.Split(separator, StringSplitOptions.TrimEntries);
        }

        using CsvParser parser = ParserOf(line, separator, badQuotes);
        return parser.Read() ? Trimmed(parser) : [];
    }

    /// <summary>The rows in consecutive lines of one file.</summary>
    public IEnumerable<CsvRow> Read((string Text, Place Place)[] lines)
    {
        if (lines is [])
        {
            yield break;
        }

        // Every line keeps its place in the text, so that the parser's count of lines holds.
        Dictionary<int, string> improper = [];
        using CsvParser parser = ParserOf(ProperText(lines, improper), separator, badQuotes: null);
        for (int index = 0; parser.Read(); index = parser.RawRow)
        {
            Place place = lines[index].Place;
            if (improper.TryGetValue(index, out string? line))
            {
                yield return new CsvRow(splitAlone(line, place), lines[index].Text, place);
            }
            else if (parser.Count > 1 || parser.RawRecord != "\n")
            {
                yield return new CsvRow(Trimmed(parser), lines[index].Text, place);
            }
        }
    }

    private static CsvParser ParserOf(string text, char separator, Action<string>? badQuotes)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            // Rows of one column have the line end for a separator, which CsvHelper does not allow.
            Delimiter = separator is '\n' or ' ' ? "\0" : $"{separator}",
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BufferSize = text.Length + 1,
            BadDataFound = badQuotes is null ? null : bad => badQuotes(bad.Field),
        };
        return new CsvParser(new StringReader(text), format);
    }

    private static string[] Trimmed(CsvParser parser) => Array.ConvertAll(parser.Record!, cell => cell.Trim());

    /// <summary>The clean lines, with an empty one for each that goes to <paramref name="improper"/>.</summary>
    private string ProperText((string Text, Place Place)[] lines, Dictionary<int, string> improper)
    {
        bool isCsv = separator is '\t' or ';' or ',';
        var text = new StringBuilder();
        for (int i = 0; i < lines.Length; i++)
        {
            string line = clean(lines[i].Text, lines[i].Place).TrimEnd(' ');
            if (line == "" || (isCsv && QuotingOf(line) == Quoting.Closed))
            {
                text.Append(line);
            }
            else if (isCsv && Joined(lines.AsSpan(i)) is { } row)
            {
                text.Append(row);
                i += row.AsSpan().Count('\n');
            }
            else
            {
                improper[i] = line;
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    /// <summary>
    /// The row whose quoted cell goes on past the first of these lines. Null when no later line closes it properly, or
    /// when each line could be a row of its own.
    /// </summary>
    private string? Joined(ReadOnlySpan<(string Text, Place Place)> lines)
    {
        string raw = lines[0].Text;
        bool eachStandsAlone = StandsAlone(lines[0]);
        for (int i = 1; i < Math.Min(lines.Length, MostLinesOfRow) && QuotingOf(raw) == Quoting.Open; i++)
        {
            raw += "\n" + lines[i].Text;
            eachStandsAlone &= StandsAlone(lines[i]);
            string row = clean(raw, lines[0].Place).TrimEnd(' ');
            if (QuotingOf(row) == Quoting.Closed && row.AsSpan().Count('\n') == i)
            {
                return eachStandsAlone ? null : row;
            }
        }

        return null;
    }

    private bool StandsAlone((string Text, Place Place) line) =>
        line.Text.AsSpan().Count(separator) >= columns - 1 || clean(line.Text, line.Place) == "";

    /// <summary>Whether quotes stand only around whole cells, or doubled within them, as RFC 4180 has it.</summary>
    private Quoting QuotingOf(ReadOnlySpan<char> rest)
    {
        for (int open = rest.IndexOf('"'); open >= 0; open = rest.IndexOf('"'))
        {
            if (rest[..open].TrimEnd(' ') is [.., var before] && before != separator)
            {
                return Quoting.Broken;
            }

            rest = rest[open..];
            while (rest is ['"', ..])
            {
                int close = rest[1..].IndexOf('"');
                if (close < 0)
                {
                    return Quoting.Open;
                }

                rest = rest[(close + 2)..];
            }

            if (rest.TrimStart(' ') is [var after, ..] && after != separator)
            {
                return Quoting.Broken;
            }
        }

        return Quoting.Closed;
    }
}
