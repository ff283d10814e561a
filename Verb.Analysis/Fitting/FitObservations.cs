using Microsoft.Extensions.Logging;
using Verb.Analysis.Outputs;
using Verb.Analysis.Scoring;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Observations;
using Verb.Formats.Stored;
using Verb.Grid;

namespace Verb.Analysis.Fitting;

/// <summary>One observation of a fit.</summary>
/// <param name="File">Its file's place in <see cref="Fit.Observed"/>.</param>
/// <param name="Row">Its place in that file's comparison.</param>
/// <param name="Measurement">When and where it is.</param>
/// <param name="Flux">What was seen.</param>
internal readonly record struct FitPoint(int File, int Row, Measurement Measurement, double Flux);

/// <summary>The observations of all files that lie within the run and on its grid, by period.</summary>
internal sealed class FitObservations
{
    private const double Slack = FluxSampler.SlackDays;

    private readonly Fit fit;
    private readonly Comparison[] comparisons;

    public FitObservations(Fit fit, Case start, ILogger log)
    {
        this.fit = fit;
        double fromDay = fit.From == DateTime.MinValue ? double.NegativeInfinity : DayOf(fit.From, start);
        double toDay = fit.To == DateTime.MaxValue ? double.PositiveInfinity : DayOf(fit.To, start);
        var noOutputs = new SequenceRun(new Place(start.Settings.Path), StoredGrid.Of(start.Grid!), [])
        {
            StartTime = start.Schedule.StartTime,
        };
        var like = new RunOutput(noOutputs);
        comparisons =
        [
            .. fit.Observed.Select(data => new Comparison(like, ObservationFile.Read(data.Path, data.Choice.Columns), data.Choice)),
        ];
        Predicate<Channel> isOnGrid = OnGridOf(start.Grid!);
        List<FitPoint> fitted = [];
        List<FitPoint> heldOut = [];
        foreach ((int file, Comparison comparison) in comparisons.Index())
        {
            var place = new Place(fit.Observed[file].Path);
            comparison.Explain(log);
            FitPoint[] inRun =
            [
                .. comparison
                    .Measurements.Select((one, row) => new FitPoint(file, row, one, comparison.Observations[row].Flux))
                    .Where(point => IsInRun(point.Measurement, start.Schedule))
                    .Where(point => point.Measurement.FromDay >= fromDay - Slack),
            ];
            FitPoint[] usable = Array.FindAll(inRun, point => isOnGrid(point.Measurement.Channel));
            if (usable.Length < inRun.Length)
            {
                log.LogWarning(
                    "{Place}: {Count} observations lie off the run's grid, and are left out",
                    place,
                    inRun.Length - usable.Length);
            }

            // A mean that reaches across the end of the fitted period belongs to neither.
            FitPoint[] later = Array.FindAll(usable, point => point.Measurement.FromDay >= toDay - Slack);
            FitPoint[] earlier = [.. usable.Except(later).Where(point => point.Measurement.ToDay <= toDay + Slack)];
            if (earlier is [])
            {
                throw place.Error(
                    "expected observations within the fitted period, on the grid and within the run, which has "
                        + $"{start.Schedule}");
            }

            log.LogInformation(
                "{Place}: {Fitted} observations to fit and {HeldOut} held out; error {Error} dex, floor {Floor}",
                place,
                earlier.Length,
                later.Length,
                fit.Observed[file].ErrorDex,
                fit.Observed[file].Choice.Floor);
            fitted.AddRange(earlier);
            heldOut.AddRange(later);
        }

        Fitted = [.. fitted];
        HeldOut = [.. heldOut];
    }

    public FitPoint[] Fitted { get; }

    public FitPoint[] HeldOut { get; }

    public static bool IsInRun(Measurement measurement, Schedule schedule)
    {
        double lastOutputDay = schedule.DayOf(schedule.LastStep / schedule.OutputEvery * schedule.OutputEvery);
        return measurement.FromDay >= schedule.StartDay - Slack && measurement.ToDay <= lastOutputDay + Slack;
    }

    public static Predicate<Channel> OnGridOf(BeltGrid grid)
    {
        StoredGrid stored = StoredGrid.Of(grid);
        double[] ones = [.. Enumerable.Repeat(1.0, grid.Shape.Nodes)];
        Dictionary<Channel, bool> known = [];
        return channel =>
            known.TryGetValue(channel, out bool isInside)
                ? isInside
                : known[channel] = !double.IsNaN(new Detector(stored, channel).Flux(ones));
    }

    /// <summary>
    /// Model less data in log10(flux + floor), in units of the error, for each of <see cref="Fitted"/>.
    /// </summary>
    public double[] Residuals(double[] fluxes) =>
        [
            .. Fitted.Select(
                (point, i) =>
                {
                    FitData data = fit.Observed[point.File];
                    double floor = data.Choice.Floor;
                    return (Metrics.LogOfModelled(fluxes[i], floor) - Math.Log10(point.Flux + floor)) / data.ErrorDex;
                }),
        ];

    /// <summary>The score of one file on the points of a period; null when it has none of them.</summary>
    public Score? ScoreOf(int file, FitPoint[] points, double[] fluxes)
    {
        double[] own = [.. comparisons[file].Observations.Select(_ => double.NaN)];
        foreach ((FitPoint point, double flux) in points.Zip(fluxes).Where(pair => pair.First.File == file))
        {
            own[point.Row] = flux;
        }

        return comparisons[file].ScoreOf(own);
    }

    private static double DayOf(DateTime time, Case start) =>
        start.Schedule.StartTime is { } origin
            ? (time - origin).TotalDays
            : throw new Place(start.Settings.Path).Error(
                "this case has no startTime, so a period of dates cannot be chosen");
}
