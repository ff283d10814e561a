using System.Globalization;
using System.Text.RegularExpressions;

namespace Verb.Formats.Tables;

/// <summary>Dates as providers, spreadsheets and MATLAB write them. All are UTC unless they carry an offset.</summary>
internal static partial class Dates
{
    private const DateTimeStyles Utc =
        DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    /// <summary>
    /// Reads a date and perhaps a time of day. <paramref name="dayFirst"/> settles 01/02/2013 and 01-02-2013.
    /// </summary>
    public static bool TryParse(string text, bool dayFirst, out DateTime time)
    {
        time = default;
        text =
            text.EndsWith("UTC", StringComparison.Ordinal) ? text[..^3]
            : text.EndsWith("UT", StringComparison.Ordinal) ? text[..^2]
            : text;
        if (text.Length > 64)
        {
            return false;
        }

        if (YearLast().Match(text) is { Success: true, Groups: var parts })
        {
            bool startsWithDay = dayFirst || parts["mark"].Value == ".";
            Group day = parts[startsWithDay ? "a" : "b"];
            Group month = parts[startsWithDay ? "b" : "a"];
            string year = parts["year"].Value;
            if (year.Length == 2)
            {
                year = $"{FullYear(int.Parse(year), firstYear: 50)}";
            }

            text = $"{year}-{month}-{day}{parts["rest"]}";
        }

        // The framework alone would also take 2.5 or 06:00 for a date.
        return WholeDate().IsMatch(text)
            && DateTime.TryParse(text, CultureInfo.InvariantCulture, Utc, out time)
            && IsPlausible(time.Year);
    }

    /// <summary>Whether a text's day and month could be read either way round.</summary>
    public static bool HasOpenOrder(string text) =>
        YearLast().Match(text) is { Success: true } match && match.Groups["mark"].Value != ".";

    /// <summary>A two-digit year of a record that begins in 19xx, where xx is <paramref name="firstYear"/>.</summary>
    public static int FullYear(int twoDigits, int firstYear) => twoDigits + (twoDigits < firstYear ? 2000 : 1900);

    public static DateTime Of(int year, int month, int day, Place place) =>
        IsPlausible(year) && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc)
            : throw place.Error($"expected a date, found year {year}, month {month}, day {day}");

    public static DateTime OfDayOfYear(int year, int day, Place place) =>
        IsPlausible(year) && day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? Of(year, 1, 1, place).AddDays(day - 1)
            : throw place.Error($"expected a date, found day {day} of year {year}");

    public static string Format(DateTime time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    private static bool IsPlausible(int year) => year is >= 1800 and <= 2999;

    [GeneratedRegex(
        @"^(?<a>[0-9]{1,2})(?<mark>[-/.])(?<b>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})(?<rest>[ T].*)?$"
    )]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^(\d{4}[-/.](\d{1,2}|[A-Za-z]{3})[-/.]\d{1,2}|\d{1,2}[- ][A-Za-z]{3,9}[- ]\d{2,4}"
            + @"|[A-Za-z]{3,9} \d{1,2},? \d{4})(Z? *$|[ T] *\d{1,2}:\d\d[^,;\t]*$)"
    )]
    private static partial Regex WholeDate();
}
