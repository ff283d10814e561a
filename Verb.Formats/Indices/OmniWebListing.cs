using System.Text.RegularExpressions;
using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>
/// A listing from OMNIWeb: bare numbers, whose names and widths are in the .fmt file of the same name. Kp is times 10.
/// </summary>
internal static partial class OmniWebListing
{
    /// <summary>The pair, from either of its files; null when the path is neither.</summary>
    public static (string Listing, string Format)? FilesOf(string path, InputFolder folder)
    {
        string? Beside(string extension) =>
            folder.TryFind(Path.ChangeExtension(Path.GetFullPath(path), extension), new Place(path));
        if (Path.GetExtension(path).Equals(".fmt", StringComparison.OrdinalIgnoreCase))
        {
            string listing = Beside(".lst")
                ?? throw new Place(path).Error(
                    "this describes a listing: expected the .lst file of the same name beside it");
            return (listing, path);
        }

        bool hasRecords = LineReader.Lines(path).Take(DelimitedTable.HeadLines).Any(line => IsRecord(line.Text));
        return hasRecords && Beside(".fmt") is { } format ? (path, format) : null;
    }

    /// <summary>Whether a line starts with a year, a day of the year and an hour, and has more.</summary>
    public static bool IsRecord(string line) => YearDayHour().IsMatch(line);

    public static IndexFile Read(string listing, string format)
    {
        Match[] items =
        [
            .. LineReader
                .Lines(format)
                .Select(line => Item().Match(line.Text.Length < 200 ? line.Text : ""))
                .Where(match => match.Success),
        ];
        string[] names = Array.ConvertAll(items, item => item.Groups["name"].Value);
        int[] widths = Array.ConvertAll(items, item => int.Parse(item.Groups["width"].Value));
        List<TableRow> rows =
        [
            .. LineReader
                .Lines(listing)
                .SkipWhile(line => !IsRecord(line.Text))
                .Where(line => !DelimitedTable.IsEmpty(line.Text) && !DelimitedTable.IsComment(line.Text))
                .Select(line => new TableRow(Cells(new Record(line.Text, line.Place), widths, format), line.Place)),
        ];
        TimeColumns clock =
            (rows.Count == 0 ? null : TimeColumns.Find(names, rows[0].Cells, orDays: false))
            ?? throw new Place(format).Error("expected the items of a listing with rows, from YEAR and DOY on");
        return IndexColumns.Read(
            new Table(names, rows, clock, new Place(listing)),
            "OMNIWeb listing",
            kpTimesTen: true);
    }

    /// <summary>The widths part the fields that run together.</summary>
    private static string[] Cells(Record record, int[] widths, string format) =>
        record.Words.Length == widths.Length ? record.Words
        : record.Text.TrimEnd().Length == widths.Sum()
            ? [.. widths.Select((width, i) => record.Text.Substring(widths[..i].Sum(), width).Trim())]
        : throw record.Place.Error(
            $"expected the {widths.Length} columns that {Path.GetFileName(format)} lists, found {record.Words.Length}");

    [GeneratedRegex(@"^\s*(19|20)\d\d[ \t,;]+\d{1,3}[ \t,;]+\d{1,2}[ \t,;]+[-\d]")]
    private static partial Regex YearDayHour();

    [GeneratedRegex(@"^\s*\d+\s+(?<name>\S.*?)\s+[IFE](?<width>[0-9]{1,2})(\.\d+)?\s*$")]
    private static partial Regex Item();
}
