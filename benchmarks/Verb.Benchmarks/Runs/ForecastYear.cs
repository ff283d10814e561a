namespace Verb.Benchmarks.Runs;

/// <summary>The time and memory of a year's reanalysis, and of daily forecasts at the end of that year.</summary>
internal static class ForecastYear
{
    public static void Run(string verb, string folder, string indices, string[] observed, string scratch)
    {
        string[] common =
        [
            folder, "startTime=2015-01-01", $"fileKp={indices}", $"fileSolarWind={indices}", "--quiet",
            .. observed.Select(file => $"observations={file}"),
        ];
        string[] Forecast(string issued) => ["forecast", .. common, "--issued", issued, "--out", Path.Combine(scratch, "daily")];
        (string Name, string[] Arguments)[] runs =
        [
            ("a year of reanalysis", ["run", .. common, "nDays=365", "--out", Path.Combine(scratch, "year")]),
            ("the first forecast", Forecast("2015-12-27")),
            ("the next day's", Forecast("2015-12-28")),
        ];
        foreach ((string name, string[] arguments) in runs)
        {
            Console.WriteLine($"{name,-22} {Timing.Of(verb, arguments)}");
        }
    }
}
