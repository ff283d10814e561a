namespace Verb.Tests.Cases.Belt.Calibrated;

/// <summary>Made-up index files of hourly rows, from 1 January 2020.</summary>
internal static class Wind
{
    public const string Start = "startTime = 2020-01-01";
    public const string File = "fileSolarWind = wind.csv";

    /// <param name="names">The columns after the time.</param>
    /// <param name="days">How many days the rows cover.</param>
    /// <param name="values">The cells of the row that starts on a day.</param>
    public static string Rows(string names, int days, Func<double, string> values)
    {
        var origin = new DateTime(2020, 1, 1);
        IEnumerable<string> rows = Enumerable.Range(0, 24 * days)
            .Select(hour => $"{origin.AddHours(hour):s},{values(hour / 24.0)}\n");
        return $"time,{names}\n{string.Concat(rows)}";
    }
}
