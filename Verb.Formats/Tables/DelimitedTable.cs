using System.Text.RegularExpressions;
using Verb.Formats.Text;

namespace Verb.Formats.Tables;

/// <summary>
/// Reads a table that tabs, semicolons, commas or blanks separate. One separator holds for the whole file, so names and
/// dates may contain the others. The first row with a time shows which it is, and the header is the line above that
/// fits this row.
/// </summary>
internal static partial class DelimitedTable
{
    /// <summary>The most lines above the first row.</summary>
    public const int HeadLines = 1000;

    /// <summary>A row of units and a rule may stand between the header and the first row.</summary>
    private const int HeaderReach = 3;

    private static readonly char[] Separators = ['\t', ';', ',', ' '];

    public static Table? Read(string path, bool orDays)
    {
        List<(string Text, Place Place)> above = [];
        using IEnumerator<(string Text, Place Place)> lines = LineReader.Lines(path).GetEnumerator();
        while (above.Count <= HeadLines && lines.MoveNext())
        {
            (string text, Place place) = lines.Current;
            if (IsEmpty(text))
            {
                continue;
            }

            HapiHeader? hapi = IsComment(text) ? null : HapiHeader.In(above);
            if (!IsComment(text)
                && (BeginHapi(hapi, text, place) ?? Begin(text, place, above, orDays)) is ({ } table, var separator))
            {
                List<(string Text, Place Place)> rest = [lines.Current];
                while (lines.MoveNext())
                {
                    rest.Add(lines.Current);
                }

                AddRows(table, separator, [.. rest]);
                hapi?.BlankFills(table.Rows);
                return table;
            }

            above.Add((text, place));
        }

        return null;
    }

    /// <summary>A spreadsheet writes an empty row as its separators, and DOS ended files with a mark.</summary>
    public static bool IsEmpty(string line) =>
        line.All(letter => letter is ' ' or '\t' or ',' or ';' or '"' or '\u001A');

    public static bool IsComment(string line) => line.AsSpan().TrimStart() is ['#' or '%', ..] or ['/', '/', ..];

    /// <summary>A repeated header, as where two downloads were joined, is no row.</summary>
    private static void AddRows(Table table, char separator, (string Text, Place Place)[] lines)
    {
        int columns = table.Names.Length;
        var rows = new CsvRows(
            separator,
            columns,
            clean: (line, _) => IsEmpty(line) || IsComment(line) ? "" : WithoutComment(line),
            splitAlone: (line, _) => SplitClean(line, separator));
        foreach (CsvRow row in rows.Read(lines).Where(row => !row.Cells.SequenceEqual(table.Names)))
        {
            string[] cells =
                Fitted(row.Cells, columns)
                ?? throw row.Place.Error($"expected {columns} columns, found {row.Cells.Length}");
            table.Rows.Add(new TableRow(cells, row.Place));
        }
    }

    private static (Table?, char)? BeginHapi(HapiHeader? hapi, string line, Place place)
    {
        if (hapi is null)
        {
            return null;
        }

        TimeColumns? clock = Fitted(Split(line, ','), hapi.Names.Length) is { } row
            ? TimeColumns.Find(hapi.Names, row, orDays: false)
            : null;
        return clock is null
            ? throw place.Error($"expected a time and the {hapi.Names.Length - 1} values that the HAPI header lists")
            : (new Table(hapi.Names, [], clock, new Place(place.File, 1)) { Units = hapi.Units }, ',');
    }

    /// <summary>The table that this line would be the first row of, and its separator.</summary>
    private static (Table?, char) Begin(string line, Place place, List<(string Text, Place Place)> above, bool orDays)
    {
        foreach (char separator in Separators.Where(line.Contains))
        {
            string[] cells = Split(line, separator);
            foreach (
                (string text, Place at) in above
                    .TakeLast(HeaderReach)
                    .OrderBy(header => IsComment(header.Text))
                    .ThenByDescending(header => NamesTime().IsMatch(header.Text)))
            {
                string[] names = Names(text, separator, cells.Length);
                if (names.Length > 1
                    && Array.Exists(
                        names,
                        name => name is [var first, ..] && !char.IsAsciiDigit(first) && name.Any(char.IsLetter))
                    && Fitted(cells, names.Length) is { } row
                    && TimeColumns.Find(names, row, orDays) is { } clock
                    && HoldsData(row, clock))
                {
                    // A row above with a damaged time is no part of the header.
                    IEnumerable<TableRow> damaged = above
                        .Where(other => other.Place.Line > at.Line && StartsWithNumber(other.Text))
                        .Select(other => new TableRow(
                            Fitted(Split(other.Text, separator), names.Length)
                                ?? throw other.Place.Error($"expected {names.Length} columns"),
                            other.Place));
                    return (WithUnits(new Table(names, [.. damaged], clock, at), above, separator), separator);
                }
            }

            string[] none = Array.ConvertAll(cells, _ => "");
            if (cells.Length > 1
                && TimeColumns.Find(none, cells, orDays: false) is { } bare
                && bare.Uses(0)
                && cells.Skip(1).All(cell => Table.IsBlank(cell) || !char.IsLetter(cell[0])))
            {
                return (new Table(none, [], bare, place), separator);
            }
        }

        return (null, ' ');
    }

    /// <summary>The names in a header, which may be a comment, or end in a bar as IAGA-2002's does.</summary>
    private static string[] Names(string line, char separator, int cells)
    {
        string[] names = Split(line.TrimStart().TrimStart('#', '%', '/').TrimEnd('|', ' '), separator);

        // Between blanks, a date and its time of day are one cell under two names.
        int date = Array.FindIndex(names, name => name.Contains("date", StringComparison.OrdinalIgnoreCase));
        bool joins =
            separator == ' '
            && names.Length == cells + 1
            && date >= 0
            && date < cells
            && Table.Words(names[date + 1]) is ["time" or "ut" or "utc", ..];
        return joins ? [.. names[..(date + 1)], .. names[(date + 2)..]] : names;
    }

    /// <summary>
    /// Takes the row of units between the header and the first row, and notes a unit that stands elsewhere.
    /// </summary>
    private static Table WithUnits(Table table, List<(string Text, Place Place)> above, char separator)
    {
        int columns = table.Names.Length;
        foreach ((string text, Place place) in above.Where(line => line.Place != table.Place))
        {
            string[] cells = Split(text.TrimStart().TrimStart('#', '%'), separator);
            bool hasFluxUnit = FluxUnitMark().IsMatch(text);

            // Between blanks the unit of the time may be two words, as in "dd-mm-yyyy hh:mm:ss".
            if (separator == ' ' && cells.Length == columns + 1 && cells[1].Contains(':'))
            {
                cells = cells[1..];
            }

            bool isBelowHeader = place.Line > table.Place.Line && !StartsWithNumber(text);
            if (isBelowHeader
                && (hasFluxUnit || !IsComment(text))
                && text.Any(char.IsLetter)
                && Fitted(cells, columns) is { } units)
            {
                table = table with { Units = [.. units.Select((unit, i) => $"{table.UnitOf(i)} {unit}".Trim())] };
            }
            else if (hasFluxUnit)
            {
                table = table with { LooseUnit = (text, place) };
            }
        }

        return table;
    }

    /// <summary>A unit such as 1/cm3 starts with a digit too.</summary>
    private static bool StartsWithNumber(string line) =>
        line is [>= '0' and <= '9', ..] and not ['1', '/', not (>= '0' and <= '9'), ..];

    /// <summary>A line of a title, such as "Created,2024-01-01", has a date too, but only words beside it.</summary>
    private static bool HoldsData(string[] row, TimeColumns clock) =>
        row.Where((cell, column) => !clock.Uses(column) && !Table.IsBlank(cell)).ToArray() is var values
        && (clock.Uses(0) || values is [] || Array.Exists(values, cell => !char.IsLetter(cell[0])));

    /// <summary>Spreadsheets add empty cells at the end of a row.</summary>
    private static string[]? Fitted(string[] cells, int count) =>
        cells.Length == count ? cells
        : cells.Length > count && cells.Skip(count).All(cell => cell == "") ? cells[..count]
        : null;

    private static string[] Split(string line, char separator) => SplitClean(WithoutComment(line), separator);

    private static string WithoutComment(string line) =>
        line.AsSpan().ContainsAny('#', '%') || line.Contains("//", StringComparison.Ordinal)
            ? TrailingComment().Replace(line, "")
            : line;

    private static string[] SplitClean(string line, char separator) =>
        separator == ' '
            ? [.. BlankSeparated().Matches(line).Select(match => match.Value.Trim('"'))]
            : CsvRows.Split(line, separator);

    [GeneratedRegex(@" (?>(#(?!N/A)|%|//)[^""]{0,500})$")]
    private static partial Regex TrailingComment();

    /// <summary>A quoted cell, a date with its time of day, or a word.</summary>
    [GeneratedRegex(@"""[^""]*""|\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4} +\d{1,2}:\S+|\S+")]
    private static partial Regex BlankSeparated();

    [GeneratedRegex(@"cm[-^*( ]*[2²⁻].*[ (/*-][kMm]?eV|(per|/) ?[kMm]?eV")]
    private static partial Regex FluxUnitMark();

    [GeneratedRegex("time|date|year|epoch", RegexOptions.IgnoreCase)]
    private static partial Regex NamesTime();
}
