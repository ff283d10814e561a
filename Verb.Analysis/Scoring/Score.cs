using Microsoft.Extensions.Logging;
using Verb.Formats.Observations;
using Verb.Formats.Stored;
using Verb.Formats.Tables;

namespace Verb.Analysis.Scoring;

/// <summary>
/// The observations of one channel beside the model, in order of time. A day is the middle of its observation.
/// </summary>
internal sealed record ScoredSeries(Channel Channel, double[] Days, double[] Observed, double[] Modelled)
{
    public Metrics Metrics { get; } = Metrics.Of(Observed, Modelled);
}

/// <summary>
/// A run against a file of observations: a series for each L, energy and angle, and the median over them.
/// </summary>
internal sealed record Score(ScoredSeries[] Series)
{
    /// <summary>With more values of L or angle than this, the file follows an orbit, and its series are bins.</summary>
    private const int MostDistinct = 40;

    private const double BinOfL = 0.5;
    private const double BinOfAngle = 10;

    public Metrics Median { get; } = Metrics.Median(Array.ConvertAll(Series, series => series.Metrics));

    public static Score Of(StoredRun run, ObservationFile file, ScoreChoice choice, ILogger log)
    {
        DateTime origin = file.CountsDays
            ? TimeColumns.Origin
            : run.StartTime
                ?? throw run.Place.Error(
                    $"this run has no startTime, but {file.Place} has dates: expected the UTC of day 0");
        if (file.CountsDays
            && run.StartTime is null
            && (choice.From, choice.To) != (DateTime.MinValue, DateTime.MaxValue))
        {
            throw run.Place.Error("this run has no startTime, so a period of dates cannot be chosen");
        }

        TimeSpan toUtc = (run.StartTime ?? origin) - origin;
        Observation[] all =
        [
            .. file
                .Rows.Where(row => row.Time + toUtc >= choice.From && row.Time + toUtc < choice.To)
                .SelectMany(row => Completed(row, choice)),
        ];
        Func<Channel, Channel> seriesOf = Binning(all);
        Observation[] chosen = Array.FindAll(all, row => IsChosen(seriesOf(row.Channel), choice));
        RequireEachFound(file, chosen.Select(row => row.Channel.EnergyMeV), choice);
        var model = new ModelledFlux(run);
        double Day(Observation row) => (row.Time - origin).TotalDays;
        double[] fluxes = model.Over(Array.ConvertAll(chosen, row => (Day(row), Day(row) + row.Days, row.Channel)));
        ScoredSeries[] series =
        [
            .. from pair in chosen.Zip(fluxes)
            where !double.IsNaN(pair.Second)
            orderby pair.First.Time
            group pair by seriesOf(pair.First.Channel) into pairs
            orderby pairs.Key.L, pairs.Key.IsIntegral, pairs.Key.EnergyMeV, pairs.Key.AngleDegrees
            select new ScoredSeries(
                pairs.Key,
                [.. pairs.Select(pair => Day(pair.First) + pair.First.Days / 2)],
                [.. pairs.Select(pair => pair.First.Flux)],
                [.. pairs.Select(pair => pair.Second)]),
        ];
        string When(double day) =>
            file.CountsDays ? $"day {day:G7}" : Dates.Format(origin.AddSeconds(Math.Round(86_400 * day)));
        int inTime = chosen.Count(row =>
            Day(row) >= model.Days.First - FluxSampler.SlackDays
            && Day(row) + row.Days <= model.Days.Last + FluxSampler.SlackDays);
        if (series.Length == 0)
        {
            throw double.IsNaN(model.Days.First)
                ? run.Place.Error("expected a run with output, found none")
                : file.Place.Error(
                    inTime > 0
                        ? $"expected observations on the run's grid; the first is at {chosen[0].Channel}"
                        : $"the observations cover {When(chosen.Min(Day))} to "
                            + $"{When(chosen.Max(row => Day(row) + row.Days))}: expected some within the run, "
                            + $"{When(model.Days.First)} to {When(model.Days.Last)}");
        }

        var score = new Score(series);
        if (inTime > score.Median.Count)
        {
            log.LogWarning(
                "{Place}: {Count} observations lie off the run's grid, and are left out",
                file.Place,
                inTime - score.Median.Count);
        }

        if (double.IsNaN(file.Rows[0].Channel.L) && choice.Ls is [])
        {
            log.LogWarning(
                "{Place}: no column of L; comparing at L = {L}, the geostationary orbit",
                file.Place,
                ScoreChoice.GeostationaryL);
        }

        return score;
    }

    private static IEnumerable<Observation> Completed(Observation row, ScoreChoice choice) =>
        from l in double.IsNaN(row.Channel.L) ? choice.Ls.DefaultIfEmpty(ScoreChoice.GeostationaryL) : [row.Channel.L]
        from angle in row.Channel.AngleDegrees is null
            ? choice.AnglesDegrees.Cast<double?>().DefaultIfEmpty()
            : [row.Channel.AngleDegrees]
        select row with
        {
            Channel = row.Channel with { L = l, AngleDegrees = angle },
        };

    private static Func<Channel, Channel> Binning(Observation[] rows)
    {
        bool ofL = rows.DistinctBy(row => row.Channel.L).Count() > MostDistinct;
        bool ofAngle = rows.DistinctBy(row => row.Channel.AngleDegrees).Count() > MostDistinct;
        return channel =>
            channel with
            {
                L = ofL ? Math.Round(channel.L / BinOfL) * BinOfL : channel.L,
                AngleDegrees =
                    ofAngle && channel.AngleDegrees is { } angle
                        ? Math.Round(Math.Min(angle, 180 - angle) / BinOfAngle) * BinOfAngle
                        : channel.AngleDegrees,
            };
    }

    private static bool IsChosen(Channel channel, ScoreChoice choice) =>
        Among(channel.L, choice.Ls)
        && Among(channel.EnergyMeV, choice.EnergiesMeV)
        && Among(channel.AngleDegrees ?? double.NaN, choice.AnglesDegrees);

    private static bool Among(double value, double[] wanted) =>
        wanted is [] || Array.Exists(wanted, one => Math.Abs(value - one) <= 0.005 * one);

    private static void RequireEachFound(ObservationFile file, IEnumerable<double> chosenEnergies, ScoreChoice choice)
    {
        double[] energies = [.. chosenEnergies.Distinct()];
        if (energies is []
            || Array.Exists(choice.EnergiesMeV, wanted => !energies.Any(energy => Among(energy, [wanted]))))
        {
            throw file.Place.Error(
                "expected observations at each chosen energy, L and angle within the period; the file's energies are "
                    + $"{string.Join(", ", file.Rows.Select(row => row.Channel.EnergyMeV).Distinct().Order().Take(MostDistinct))} MeV"
            );
        }
    }
}
