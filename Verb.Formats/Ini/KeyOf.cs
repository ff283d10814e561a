using System.Globalization;
using Verb.Formats.Text;

namespace Verb.Formats.Ini;

/// <summary>The kinds of key.</summary>
[Experimental("VerbInternal")]
public static class KeyOf
{
    private static readonly string[] TimeFormats =
    [
        "yyyy-M-d",
        "yyyy-M-dK",
        "yyyy-M-d'T'H:mmK",
        "yyyy-M-d'T'H:mm:ss.FFFFFFFK",
        "yyyy-M-d H:mmK",
        "yyyy-M-d H:mm:ss.FFFFFFFK",
    ];

    /// <summary>A number within a range; <paramref name="unit"/> may be empty.</summary>
    public static Key<double> Real(
        string name,
        string unit,
        string help,
        double min = double.MinValue,
        double max = double.MaxValue)
    {
        string range = (min, max) switch
        {
            (double.MinValue, double.MaxValue) => "",
            (double.Epsilon, double.MaxValue) => ", above 0",
            (double.Epsilon, _) => $", above 0 and up to {max}",
            (_, double.MaxValue) => $", {min} or more",
            _ => $", from {min} to {max}",
        };
        Key<double> key = Of(
            name,
            help,
            $"a number{(unit == "" ? "" : $" of {unit}")}{range}",
            (string text, out double value) => TryNumber(text, out value) && value >= min && value <= max);
        return key with { Range = (min, max) };
    }

    public static Key<double> Positive(string name, string unit, string help, double max = double.MaxValue) =>
        Real(name, unit, help, double.Epsilon, max);

    public static Key<int> Count(string name, string help, int min = 1, int max = int.MaxValue) =>
        Of(
            name,
            help,
            max == int.MaxValue ? $"a whole number, {min} or more" : $"a whole number from {min} to {max}",
            (string text, out int value) =>
            {
                bool valid =
                    TryNumber(text, out double number) && double.IsInteger(number) && number >= min && number <= max;
                value = valid ? (int)number : 0;
                return valid;
            });

    public static Key<double> Kp(string name, string help) =>
        new(
            name,
            help,
            entry =>
            {
                string? fault =
                    TryNumber(entry.Value, out double kp) || Number.TryParseKp(entry.Value, out kp, decimalComma: true)
                        ? Number.KpFault(kp)
                        : "expected Kp, such as 2.3 or 2+";
                return fault is null ? kp : throw entry.Error(fault);
            })
        {
            Expected = "Kp from 0 to 9, such as 2.3 or 2+",
            Range = (0, 9),
        };

    public static Key<bool> Switch(string name, string help) =>
        Of(
            name,
            help,
            "Yes or No",
            (string text, out bool value) =>
            {
                value = text.ToUpperInvariant() is "YES" or "TRUE" or "ON" or "1";
                return value || text.ToUpperInvariant() is "NO" or "FALSE" or "OFF" or "0";
            });

    /// <summary>One of a list of words, in any letter case.</summary>
    public static Key<T> Choice<T>(string name, string help, params (string Word, T Value)[] choices) =>
        Of(
            name,
            help,
            $"one of {string.Join(", ", choices.Select(choice => choice.Word))}",
            (string text, out T value) =>
            {
                int found = Array.FindIndex(
                    choices,
                    choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase));
                value = choices[Math.Max(found, 0)].Value;
                return found >= 0;
            });

    public static Key<DateTime> Time(string name, string help) =>
        Of<DateTime>(name, help, "a UTC time, such as 2013-03-17T06:00", TryTime);

    /// <summary>Any text, with its place, for a value that only its user can judge.</summary>
    public static Key<IniEntry> Text(string name, string expected, string help) =>
        new(name, help, entry => entry) { Expected = expected };

    public static Key<IniEntry> File(string name, string help) => Text(name, "a file", help) with { NamesFile = true };

    /// <summary>
    /// ISO 8601, taken as UTC unless it says otherwise; or another form in which day and month cannot be mistaken, such
    /// as MATLAB's.
    /// </summary>
    public static bool TryTime(string text, out DateTime time) =>
        DateTime.TryParseExact(
            text,
            TimeFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out time
        ) || TryOtherTime(text, out time);

    /// <summary>A lone number. Its comma is decimal, unless it could as well mark thousands.</summary>
    public static bool TryNumber(string text, out double value) =>
        Number.TryParse(
            text,
            out value,
            decimalComma: text.TrimStart('-', '+').Split(',') is not [[not '0', ..] and { Length: <= 3 }, { Length: 3 }]
        );

    private static bool TryOtherTime(string text, out DateTime time)
    {
        bool dayFirst = Tables.Dates.TryParse(text, true, out DateTime one);
        bool monthFirst = Tables.Dates.TryParse(text, false, out DateTime other);
        time = dayFirst ? one : other;
        return dayFirst != monthFirst || (dayFirst && one == other);
    }

    private static Key<T> Of<T>(string name, string help, string expected, TryParse<T> parse) =>
        new(name, help, entry => parse(entry.Value, out T value) ? value : throw entry.Error($"expected {expected}"))
        {
            Expected = expected,
        };

    private delegate bool TryParse<T>(string text, out T value);
}
