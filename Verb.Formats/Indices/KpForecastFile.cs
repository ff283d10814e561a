using System.Globalization;
using System.Text.RegularExpressions;
using Verb.Formats.Series;
using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>A forecast of Kp: SWPC's three-day text, GFZ's ensemble, or the forecast rows of any index file.</summary>
/// <param name="Place">The file.</param>
/// <param name="MadeAt">When it was issued; if the file does not say, the start of its first row.</param>
/// <param name="Members">One series, or those of an ensemble.</param>
[Experimental("VerbInternal")]
public sealed partial record KpForecastFile(Place Place, DateTime MadeAt, DatedSeries[] Members)
{
    private const int SwpcDays = 3;
    private const int IntervalsADay = 8;

    private static readonly TimeSpan Interval = TimeSpan.FromHours(3);

    /// <summary>Reads a file that is given as a forecast. If it marks no row as one, all of them are.</summary>
    public static KpForecastFile Read(string path, InputFolder folder)
    {
        if (LineReader.Start(path, 256).TrimStart().StartsWith(":Product:", StringComparison.Ordinal))
        {
            return OfSwpcText(path);
        }

        if (Table.Read(path) is { } table && OfEnsemble(table) is { } ensemble)
        {
            return ensemble;
        }

        DatedSeries kp = IndexFile.Read(path, folder)[IndexKind.Kp] is { Values.Count: > 0 } series
            ? series
            : throw new Place(path).Error("expected a forecast of Kp, found no Kp");
        return MarkedIn(kp) ?? new KpForecastFile(new Place(path), kp.Values[0].Start, [kp]);
    }

    /// <summary>The rows of a series that its file marks as a forecast; null if there are none.</summary>
    public static KpForecastFile? MarkedIn(DatedSeries kp)
    {
        if (!kp.Values.Exists(value => value.IsForecast))
        {
            return null;
        }

        // SWPC calls the rest of the current day "estimated", although it has not happened yet.
        DateTime first = kp.Values.Find(value => value.IsForecast).Start;
        if (JsonTable.Holds(kp.Path) && JsonTable.Read(kp.Path) is var table)
        {
            int estimated = table.Rows.FindIndex(row => row.Cells.Contains("estimated"));
            first = estimated >= 0 && table.Times()[estimated] < first ? table.Times()[estimated] : first;
        }

        var rows = new DatedSeries(kp.Name, kp.Path);
        rows.Values.AddRange(kp.Values.Where(value => value.Start >= first));
        return new KpForecastFile(new Place(kp.Path), first, [rows]);
    }

    /// <summary>GFZ's table has the members kp_0, kp_1, … beside their quantiles, and writes the day first.</summary>
    private static KpForecastFile? OfEnsemble(Table table)
    {
        int median = Array.IndexOf(table.Names, "median");
        int[] columns = [.. table.ValueColumns.Where(column => MemberName().IsMatch(table.Names[column]))];
        if (median < 0 && !table.Names.Contains("kp_0", StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        DateTime[] times =
            median >= 0 && table.Names[0] == "Time (UTC)"
                ? [.. table.Rows.Select(row => DayFirst(table, row))]
                : table.Times();
        (DateTime Start, TimeSpan Length)[] intervals = DatedSeries.Intervals(times, Interval);
        List<DatedSeries> members = [];
        foreach (int column in columns.DefaultIfEmpty(median))
        {
            var member = new DatedSeries(IndexKind.Kp.Name, table.Place.File);
            foreach ((TableRow row, (DateTime start, TimeSpan length)) in table.Rows.Zip(intervals))
            {
                double kp = IndexKind.Kp.Value(IndexFile.HeldToNine(table.Number(row, column)), row.Place);
                member.Add(start, length, kp, row.Place, isForecast: true);
            }

            members.Add(member);
        }

        members.RemoveAll(member => member.Values is []);
        return members is []
            ? throw table.Place.Error("expected a forecast of Kp, found no values")
            : new KpForecastFile(new Place(table.Place.File), intervals[0].Start, [.. members]);
    }

    private static DateTime DayFirst(Table table, TableRow row) =>
        Dates.TryParse(row.Cells[0], dayFirst: true, out DateTime time)
            ? time
            : throw table.Error(row, 0, "expected a time, such as 17-03-2013 06:00");

    /// <summary>A line of three dates without a year, and below it a row for each three hours.</summary>
    private static KpForecastFile OfSwpcText(string path)
    {
        (string Text, Place Place)[] lines = [.. LineReader.Lines(path)];
        int heading = Array.FindIndex(lines, line => DateLine().IsMatch(line.Text));
        string issue = Array.Find(lines, line => line.Text.StartsWith(":Issued:", StringComparison.Ordinal)).Text ?? "";
        if (heading < 0 || !TryTime(issue, "':Issued:' yyyy MMM d HHmm 'UTC'", out DateTime madeAt))
        {
            throw new Place(path).Error("expected SWPC's three-day forecast, with a line :Issued: and a table of Kp");
        }

        // The table begins on the day of issue or the next, which may lie in the next year.
        string named = DateLine().Match(lines[heading].Text).Groups["first"].Value;
        DateTime firstDay = madeAt.Date.AddDays(1);
        if (!TryTime($"{firstDay.Year} {named}", "yyyy MMM d", out DateTime day) || day != firstDay)
        {
            firstDay =
                TryTime($"{madeAt.Year} {named}", "yyyy MMM d", out day) && day == madeAt.Date
                    ? day
                    : throw lines[heading].Place.Error($"\"{named}\": expected the day of issue, or the next");
        }

        var kp = new DatedSeries(IndexKind.Kp.Name, path);
        for (int slot = 0; slot < SwpcDays * IntervalsADay; slot++)
        {
            (int column, int row) = Math.DivRem(slot, IntervalsADay);
            (string text, Place place) = lines[Math.Min(heading + 1 + row, lines.Length - 1)];
            string[] cells = [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(cell => cell[0] != '(')];
            string hours = $"{3 * row:00}-{(3 * row + 3) % 24:00}UT";
            if (cells.Length != 1 + SwpcDays
                || cells[0] != hours
                || !Number.TryParse(cells[1 + column], out double value))
            {
                throw place.Error($"expected {hours} and the Kp of {SwpcDays} days");
            }

            kp.Add(firstDay + slot * Interval, Interval, IndexKind.Kp.Value(value, place), place, isForecast: true);
        }

        return new KpForecastFile(new Place(path), madeAt, [kp]);
    }

    private static bool TryTime(string text, string format, out DateTime time) =>
        DateTime.TryParseExact(
            text,
            format,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out time);

    [GeneratedRegex(@"^(kp|hp30|hp60)_\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex MemberName();

    [GeneratedRegex(@"^\s*(?<first>[A-Z][a-z]{2} +\d\d?)(\s+[A-Z][a-z]{2} +\d\d?){2}\s*$")]
    private static partial Regex DateLine();
}
