using System.Globalization;
using System.Text.RegularExpressions;

namespace Verb.Formats.Tables;

/// <summary>Dates as providers, spreadsheets and MATLAB write them. All are UTC unless they carry an offset.</summary>
[Experimental("VerbInternal")]
public static partial class Dates
{
    private const DateTimeStyles Utc =
        DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    /// <summary>
    /// Reads a date and perhaps a time of day. <paramref name="dayFirst"/> settles 01/02/2013 and 01-02-2013.
    /// </summary>
    public static bool TryParse(string text, bool dayFirst, out DateTime time)
    {
        if (TryIso(text, out time))
        {
            return true;
        }

        // The calendar has no room for a leap second, so it counts as the instant before midnight.
        text = IsLeapSecond(text) ? LeapSecond().Replace(text, "23:59:59.999") : text;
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

    public static bool IsLeapSecond(string text) => text.Contains("23:59:60", StringComparison.Ordinal);

    /// <summary>Whether a text's day and month could be read either way round.</summary>
    public static bool HasOpenOrder(string text) =>
        !TryIso(text, out _)
        && YearLast().Match(text) is { Success: true } match
        && match.Groups["mark"].Value != ".";

    /// <summary>A two-digit year of a record that begins in 19xx, where xx is <paramref name="firstYear"/>.</summary>
    public static int FullYear(int twoDigits, int firstYear) => twoDigits + (twoDigits < firstYear ? 2000 : 1900);

    public static DateTime Of(int year, int month, int day, Place place) =>
        IsDate(year, month, day)
            ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc)
            : throw place.Error($"expected a date, found year {year}, month {month}, day {day}");

    public static DateTime OfDayOfYear(int year, int day, Place place) =>
        IsPlausible(year) && day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? Of(year, 1, 1, place).AddDays(day - 1)
            : throw place.Error($"expected a date, found day {day} of year {year}");

    public static string Format(DateTime time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    /// <summary>
    /// A short cut for 2013-03-17T06:00, perhaps with seconds and a Z, which most long files have in every row. The
    /// general way takes most of the time of reading them.
    /// </summary>
    private static bool TryIso(ReadOnlySpan<char> text, out DateTime time)
    {
        time = default;
        text = text is [.. var bare, 'Z'] ? bare : text;
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, .. [] or [':', _, _]])
        {
            return false;
        }

        int year = Digits(text[..4]);
        int month = Digits(text[5..7]);
        int day = Digits(text[8..10]);
        int hour = Digits(text[11..13]);
        int minute = Digits(text[14..16]);
        int second = text.Length > 16 ? Digits(text[17..]) : 0;
        bool isTime = hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60;
        if (!isTime || !IsDate(year, month, day))
        {
            return false;
        }

        time = new DateTime(year, month, day, hour, minute, second, DateTimeKind.Utc);
        return true;
    }

    /// <summary>−1 unless all are digits.</summary>
    private static int Digits(ReadOnlySpan<char> text)
    {
        int number = 0;
        foreach (char digit in text)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return -1;
            }

            number = 10 * number + (digit - '0');
        }

        return number;
    }

    private static bool IsDate(int year, int month, int day) =>
        IsPlausible(year) && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    private static bool IsPlausible(int year) => year is >= 1800 and <= 2999;

    [GeneratedRegex(@"23:59:60(\.[0-9]+)?")]
    private static partial Regex LeapSecond();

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
