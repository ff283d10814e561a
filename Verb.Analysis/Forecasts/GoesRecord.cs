using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Scoring;
using Verb.Formats.Observations;

namespace Verb.Analysis.Forecasts;

/// <summary>
/// The daily means of the two channels that the files of observations hold, also after the issue. They serve scores and
/// the figure, and no forecast.
/// </summary>
[Experimental("VerbInternal")]
public sealed class GoesRecord
{
    /// <summary>An observation this near in L is at the geostationary orbit.</summary>
    private const double OrbitWidth = 0.1;

    /// <summary>Persistence goes back so far for the last observed day.</summary>
    private const int MostDaysBack = 30;

    private readonly Dictionary<(double EnergyMeV, DateTime Start), double> dailyMeans = [];

    /// <summary>The instants, by the hours since the start of the run.</summary>
    private readonly ILookup<(double EnergyMeV, long Hour), double> instants;

    private readonly DateTime start;

    public GoesRecord(IEnumerable<string> paths, IEnumerable<string> columns, DateTime start)
    {
        this.start = start;
        Observation[] all =
        [
            .. from path in paths
            let file = RatedObservations.Read(path, columns, NullLogger.Instance)
            let toUtc = file.CountsDays ? start - ObservationFile.DayZero : TimeSpan.Zero
            from row in file.Rows
            where IsGeostationary(row.Observation.Channel)
            select row.Observation with
            {
                Time = row.Observation.Time + toUtc,
            },
        ];
        foreach (Observation row in all.Where(row => row.Days > 0))
        {
            dailyMeans.TryAdd((row.Channel.EnergyMeV, row.Time), row.Flux);
        }

        instants = all.Where(row => row.Days == 0)
            .ToLookup(row => (row.Channel.EnergyMeV, HourOf(row.Time)), row => row.Flux);
    }

    /// <summary>The mean of the day that starts at a time, as given or from enough of its hours; else NaN.</summary>
    public double MeanOfDay(GoesChannel goes, DateTime dayStart)
    {
        if (dailyMeans.TryGetValue((goes.EnergyMeV, dayStart), out double given))
        {
            return given;
        }

        double[] hourly =
        [
            .. Enumerable
                .Range(0, 24)
                .Select(hour => instants[(goes.EnergyMeV, HourOf(dayStart) + hour)])
                .Where(samples => samples.Any())
                .Select(samples => samples.Average()),
        ];
        return hourly.Length >= RatedObservations.LeastHours ? hourly.Average() : double.NaN;
    }

    /// <summary>The mean of the last observed day that had ended by a time; NaN if there is none.</summary>
    public double LatestBy(GoesChannel goes, DateTime time) =>
        Enumerable
            .Range(1, MostDaysBack)
            .Select(back => MeanOfDay(goes, time.AddDays(-back)))
            .FirstOrDefault(double.IsFinite, double.NaN);

    private static bool IsGeostationary(Channel channel) =>
        channel is { IsIntegral: true, AngleDegrees: null }
        && (double.IsNaN(channel.L) || Math.Abs(channel.L - ScoreChoice.GeostationaryL) <= OrbitWidth);

    private long HourOf(DateTime time) => (long)Math.Floor((time - start).TotalHours);
}
