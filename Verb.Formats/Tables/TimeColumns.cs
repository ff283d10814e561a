using System.Globalization;
using Verb.Formats.Text;

namespace Verb.Formats.Tables;

/// <summary>
/// The columns that give a row its time: a date, or its parts, and perhaps the time of day; or else the days since the
/// start of a run.
/// </summary>
[Experimental("VerbInternal")]
public sealed class TimeColumns
{
    /// <summary>A spreadsheet's day numbers of 1932, when Kp begins, and of 2050.</summary>
    private const double FirstSerialDay = 11_689;
    private const double LastSerialDay = 54_789;

    /// <summary>
    /// A spreadsheet's day 0. It is not the last of 1899, since spreadsheets count a 29 February 1900.
    /// </summary>
    private static readonly DateTime SerialOrigin = new(1899, 12, 30, 0, 0, 0, DateTimeKind.Utc);

    private static readonly DateTime ModifiedJulianOrigin = new(1858, 11, 17, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>A column that counts days from <see cref="serialOrigin"/>.</summary>
    private int serial = -1;
    private DateTime serialOrigin;

    /// <summary>Whether some row of that column, of those read, lies within a day.</summary>
    private bool hasFractions;
    private int date = -1;
    private int clock = -1;
    private int year = -1;
    private int month = -1;
    private int day = -1;
    private int hour = -1;
    private int minute = -1;
    private int elapsed = -1;

    /// <summary>Stands for day 0 in a table that counts days.</summary>
    public static DateTime Origin => DateTime.UnixEpoch;

    public bool CountsDays => elapsed >= 0;

    /// <summary>What was taken where the times could be read in another way; null if they could not.</summary>
    public string? Assumption { get; private init; }

    /// <summary>Finds them from the names and the first row; null when there are none.</summary>
    public static TimeColumns? Find(string[] names, string[] cells, bool orDays)
    {
        string[] plain = Array.ConvertAll(
            names,
            name => string.Concat(Table.Words(name).Where(word => word is not ("ut" or "utc"))));
        int Named(params string[] choices) =>
            Array.FindIndex(plain, choices.Contains) is >= 0 and int i
            && Number.TryParse(cells[i], out _, decimalComma: true)
                ? i
                : -1;
        var found = new TimeColumns
        {
            date = Array.FindIndex(
                cells,
                cell => Dates.TryParse(cell, true, out _) || Dates.TryParse(cell, false, out _)),
            hour = Named("hour", "hr", "hh"),
            minute = Named("minute", "min", "mn"),
        };
        if (found.date < 0)
        {
            found.year = Named("year", "yyyy", "yr");
            found.month = Named("month", "mm", "mo", "mon");
            found.day = found.month < 0 ? Named("doy", "day", "dayofyear") : Named("day", "dd", "dy");
            if (found.year < 0 || found.day < 0)
            {
                if (Named("mjd") is >= 0 and int julian)
                {
                    return new TimeColumns { serial = julian, serialOrigin = ModifiedJulianOrigin };
                }

                if (Named("date", "datetime", "time", "timestamp") is >= 0 and int dated
                    && OfSpreadsheet(dated, cells[dated]) is { } sheet)
                {
                    return sheet;
                }

                return orDays && Named("time", "day", "days", "t", "timedays", "timeday", "timed") is >= 0 and int days
                    ? new TimeColumns { elapsed = days }
                    : null;
            }
        }
        else if (cells[found.date].Contains(':'))
        {
            found.hour = -1;
            found.minute = -1;
            return found;
        }

        found.clock = found.hour >= 0 ? -1 : Array.FindIndex(cells, cell => TryClock(cell, out _));
        return found;
    }

    public bool Uses(int column) =>
        ((ReadOnlySpan<int>)[date, clock, year, month, day, hour, minute, elapsed, serial]).Contains(column);

    /// <summary>Whether a row names a day and no time within it.</summary>
    public bool IsWholeDay(TableRow row) =>
        serial >= 0
            ? !row.Cells[serial].AsSpan().ContainsAny('.', ',') && !hasFractions
            : !CountsDays && clock < 0 && hour < 0 && (date < 0 || !row.Cells[date].Contains(':'));

    public DateTime[] Read(List<TableRow> rows)
    {
        if (serial >= 0)
        {
            // A spreadsheet keeps too few digits for anything finer than a second.
            double[] days = [.. rows.Select(row => Part(row, serial, "a number of a day", FirstSerialDay, 100_000))];
            hasFractions |= !Array.TrueForAll(days, double.IsInteger);
            return Array.ConvertAll(days, day => serialOrigin.AddSeconds(Math.Round(day * TimeSpan.SecondsPerDay)));
        }

        bool dayFirst = date >= 0 && DayComesFirst(rows);
        return
        [
            .. rows.Select(row =>
                CountsDays
                    ? Origin.AddDays(Part(row, elapsed, "a time in days", -40_000, 300_000))
                    : DateOf(row, dayFirst) + TimeOfDay(row)),
        ];
    }

    /// <summary>Null unless a cell is a date as a spreadsheet numbers it.</summary>
    private static TimeColumns? OfSpreadsheet(int column, string cell) =>
        Number.TryParse(cell, out double day, decimalComma: true) && day is >= FirstSerialDay and <= LastSerialDay
            ? new TimeColumns
            {
                serial = column,
                serialOrigin = SerialOrigin,
                Assumption =
                    $"{cell} is taken as a spreadsheet's number for {SerialOrigin.AddDays(day):yyyy-MM-dd}; "
                    + "name the column MJD for modified Julian days",
            }
            : null;

    private static bool TryClock(string cell, out TimeSpan time) =>
        TimeSpan.TryParseExact(
            Dates.IsLeapSecond(cell) ? "23:59:59.999" : cell.TrimEnd('Z'),
            [@"h\:mm", @"h\:mm\:ss", @"h\:mm\:ss\.FFFFFFF"],
            CultureInfo.InvariantCulture,
            out time);

    private static double Part(TableRow row, int column, string expected, double min, double max) =>
        column < 0 ? 0
        : Number.TryParse(row.Cells[column], out double value, decimalComma: true) && value >= min && value <= max
            ? value
        : throw row.Place.Error($"\"{row.Cells[column]}\": expected {expected}");

    /// <summary>A date such as 17/03/2013 anywhere in the file settles the order for all of it.</summary>
    private bool DayComesFirst(List<TableRow> rows)
    {
        TableRow? open = null;
        foreach (TableRow row in rows.Where(row => Dates.HasOpenOrder(row.Cells[date])))
        {
            bool dayFirst = Dates.TryParse(row.Cells[date], true, out DateTime one);
            bool monthFirst = Dates.TryParse(row.Cells[date], false, out DateTime other);
            if (dayFirst != monthFirst)
            {
                return dayFirst;
            }

            open ??= one == other ? null : row;
        }

        return open is null
            ? false
            : throw open.Place.Error(
                $"\"{open.Cells[date]}\": the day could come first or the month; expected a date such as 2013-03-17");
    }

    private DateTime DateOf(TableRow row, bool dayFirst)
    {
        if (date >= 0)
        {
            return Dates.TryParse(row.Cells[date], dayFirst, out DateTime time)
                ? time
                : throw row.Place.Error($"\"{row.Cells[date]}\": expected a time, such as 2013-03-17T06:00");
        }

        int years = (int)Part(row, year, "a year of four digits", 1000, 9999);
        double days = Part(row, day, "a day", 1, 367);
        return (
            month < 0
                ? Dates.OfDayOfYear(years, (int)days, row.Place)
                : Dates.Of(years, (int)Part(row, month, "a month", 1, 12), (int)days, row.Place)
        ).AddDays(hour < 0 ? days % 1 : 0);
    }

    private TimeSpan TimeOfDay(TableRow row) =>
        clock < 0 ? TimeSpan.FromMinutes(60 * Part(row, hour, "an hour", 0, 24) + Part(row, minute, "a minute", 0, 60))
        : TryClock(row.Cells[clock], out TimeSpan time) ? time
        : throw row.Place.Error($"\"{row.Cells[clock]}\": expected a time of day, such as 06:00");
}
