using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Verb.Formats.Ini;
using Verb.Formats.Text;

namespace Verb.Formats.Sweeps;

/// <summary>One member of a table: a value for each key, empty where the case's own holds.</summary>
[Experimental("VerbInternal")]
public sealed record SweepRow(string[] Values, string Name, int Line);

/// <summary>
/// The members of a sweep, row by row, under a header of keys. The header shows what separates the cells, so a value
/// may hold any other mark, and a comma in a number is decimal unless commas separate.
/// </summary>
[Experimental("VerbInternal")]
public sealed partial record SweepTable(Key[] Keys, SweepRow[] Rows)
{
    private const char Blank = ' ';
    private const char OneColumn = '\n';

    private static readonly char[] Separators = ['\t', ';', ',', Blank, OneColumn];

    public static SweepTable Read(string path, Func<string, Key?> find, Func<string, string> nearest)
    {
        (char separator, string[] names, Place headerAt) = FindHeader(path, find);
        int label = Array.FindIndex(names, IsLabel);
        int[] columns = [.. Enumerable.Range(0, names.Length).Where(i => i != label && !IsIgnored(names[i]))];
        Key[] keys = Array.ConvertAll(
            columns,
            i =>
                find(names[i])
                ?? throw headerAt.Error(
                    $"\"{names[i]}\": expected a key, name or note; the nearest key is {nearest(names[i])}"));
        var csv = new CsvRows(
            separator,
            names.Length,
            clean: (line, place) => Cleaned(line, separator, place),
            splitAlone: (line, place) => Split(line, separator, place));
        DecimalMarks marks = new();
        List<SweepRow> rows = [];
        foreach (CsvRow row in csv.Read([.. LineReader.Lines(path).Skip(headerAt.Line)]))
        {
            string[] cells = row.Cells;
            if (cells.All(cell => cell == "") || cells.SequenceEqual(names))
            {
                continue;
            }

            // A first column without a name is the row number that data frames write.
            int found = Math.Max(
                Array.FindLastIndex(cells, cell => cell != "") + 1,
                Math.Min(cells.Length, names.Length));
            if (found != names.Length
                || Enumerable.Range(1, names.Length - 1).Any(i => names[i] == "" && cells[i] != ""))
            {
                throw row.Place.Error(
                    $"expected a cell under each of the {names.Count(name => name != "")} names on line "
                        + $"{headerAt.Line}, found {found} cells");
            }

            if (label >= 0 && cells[label].ToUpperInvariant() is "TOTAL" or "SUM")
            {
                throw row.Place.Error(
                    $"\"{cells[label]}\" looks like a spreadsheet's sum of the rows above: expected a member; remove "
                        + "the row, or rename it");
            }

            rows.Add(
                new SweepRow(
                    [.. columns.Select((column, i) => Value(keys[i], cells[column], marks, row))],
                    label < 0 ? "" : cells[label],
                    row.Place.Line));
            if (rows.Count > Limits.Members)
            {
                throw row.Place.Error($"this row is past the limit of {Limits.Members} members");
            }
        }

        marks.RequireClear();
        return rows.Count > 0
            ? new SweepTable(keys, [.. rows])
            : throw headerAt.Error("expected a row for each member below this header");
    }

    /// <summary>The cells of one line, which double quotes may enclose.</summary>
    public static string[] Split(string line, char separator, Place place)
    {
        if (separator == Blank)
        {
            return
            [
                .. Word()
                    .Matches(line)
                    .Select(word => word.Value is ['"', .. var inner, '"'] ? inner.Trim() : word.Value),
            ];
        }

        return CsvRows.Split(
            line,
            separator,
            badQuotes: cell =>
                throw place.Error($"{cell}: expected quotes around a whole value, and a quote within it doubled"));
    }

    private static bool IsLabel(string name) => name.Equals("name", StringComparison.OrdinalIgnoreCase);

    /// <summary>Any other word may be a mistyped key, and is refused.</summary>
    private static bool IsIgnored(string name) =>
        name == "" || name.ToUpperInvariant().TrimEnd('S') is "NOTE" or "REMARK" or "COMMENT" or "DESCRIPTION";

    /// <summary>A row without its comment; empty when it has only separators.</summary>
    private static string Cleaned(string line, char separator, Place place)
    {
        SpreadsheetErrors.Refuse(line, place);
        line = BeforeComment().Match(line.Replace('\u201C', '"').Replace('\u201D', '"')).Value.Trim('\u001A');
        if (line.All(letter => letter is ' ' or '\t' or ',' or ';'))
        {
            return "";
        }

        return separator == OneColumn ? line.TrimEnd(' ', '\t', ',', ';') : line;
    }

    /// <summary>
    /// The first line that holds only keys; or else the one with most, so that its wrong key gets the error. It may be
    /// a comment, as NumPy writes it, where no plain line is a header.
    /// </summary>
    private static (char Separator, string[] Names, Place Place) FindHeader(string path, Func<string, Key?> find)
    {
        const int Reach = 1000;
        (string Text, Place Place)[] lines =
        [
            .. LineReader.Lines(path).Where(line => !string.IsNullOrWhiteSpace(line.Text)).Take(Reach),
        ];
        var readings =
            from line in lines
            let text = line.Text.TrimStart(' ').TrimStart('#', '%', '/')
            from separator in Separators
            where separator == OneColumn || text.Contains(separator)
            let names = NamesIn(text, separator)
            let known = names.Count(name => find(name) is not null)
            let whole = known > 0 && names.All(name => IsIgnored(name) || IsLabel(name) || find(name) is not null)
            let comment = text.Length < line.Text.TrimStart(' ').Length
            where names.Length > 0 && (whole || !comment)
            orderby whole && !comment descending,
                known > 0 && !comment && separator != Blank descending,
                whole descending,
                known descending
            select (separator, names, line.Place);
        return readings.FirstOrDefault() is { names: not null } header
            ? header
            : throw new Place(path).Error("expected a header of keys, and a row for each member");
    }

    /// <summary>A title may have any quotes.</summary>
    private static string[] NamesIn(string line, char separator)
    {
        string[] names = Split(
            BeforeComment().Match(line.Replace("\"", "").Replace("'", "")).Value,
            separator,
            default);
        return names[..(Array.FindLastIndex(names, name => name != "") + 1)];
    }

    /// <summary>A number gets the spelling that the command line would have.</summary>
    private static string Value(Key key, string cell, DecimalMarks marks, CsvRow row)
    {
        cell = cell is ['\'', .. var inner, '\''] ? inner : cell;
        if (Number.TryParse(cell, out double number, decimalComma: true))
        {
            marks.Note(Encoding.UTF8.GetBytes(cell), row.Place, row.Text.Contains(';'));
            cell = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? cell : $"{number}";
        }

        if (cell != "")
        {
            key.Validate(new IniEntry(key.Name, cell, row.Place));
        }

        return cell;
    }

    [GeneratedRegex(@"""[^""]*""(?!\S)|\S+")]
    private static partial Regex Word();

    /// <summary>
    /// Outside quotes, a comment begins at # % or // after a blank, or at # before one. So a name such as run#2 is
    /// whole.
    /// </summary>
    [GeneratedRegex(@"^(?>""[^""]*""|(?!(?<!\S)(#|%|//)|#\s).)*")]
    private static partial Regex BeforeComment();
}
