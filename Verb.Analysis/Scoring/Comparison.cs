using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Observations;
using Verb.Formats.Stored;
using Verb.Formats.Tables;

namespace Verb.Analysis.Scoring;

/// <summary>
/// Observations made ready for any number of runs that share a grid and a start time, such as the members of a fit.
/// Their detectors are made once. Threads may use it at once.
/// </summary>
public sealed class Comparison
{
    private readonly ObservationFile file;
    private readonly bool assumesGeostationary;
    private readonly double floor;
    private readonly StoredGrid grid;
    private readonly DateTime? startTime;

    /// <summary>The time, as the file counts it, of the run's day 0.</summary>
    private readonly DateTime origin;

    private readonly ObservationSelection selection;
    private readonly Measurement[] measurements;
    private readonly ObservationOperator model;

    /// <summary>Chooses the observations.</summary>
    /// <param name="like">One of the runs, for its grid and start time. Its outputs are not read.</param>
    /// <param name="file">The observations.</param>
    /// <param name="choice">Which to keep; all by default.</param>
    /// <exception cref="InputException">None is chosen, or there are dates and the run has no start time.</exception>
    public Comparison(RunOutput like, ObservationFile file, ScoreChoice? choice = null)
    {
        choice ??= new ScoreChoice();
        ArgumentOutOfRangeException.ThrowIfNegative(choice.Floor);
        this.file = file;
        floor = choice.Floor;
        grid = like.Stored.Grid;
        startTime = like.StartTime;
        if (startTime is null)
        {
            RequireNoDates(like.Stored.Place, choice);
        }

        origin = file.CountsDays ? ObservationFile.DayZero : startTime!.Value;
        assumesGeostationary = double.IsNaN(file.Rows[0].Channel.L) && choice.Ls.Count == 0;
        selection = new ObservationSelection(file, choice, toUtc: (startTime ?? origin) - origin);
        measurements = Array.ConvertAll(selection.Rows, MeasurementOf);
        model = new ObservationOperator(grid, measurements);
    }

    /// <summary>The chosen observations in the order of the file, each with the L and angle that are compared.</summary>
    public IReadOnlyList<Observation> Observations => selection.Rows;

    /// <summary>The days of the run that each of <see cref="Observations"/> covers.</summary>
    internal IReadOnlyList<Measurement> Measurements => measurements;

    /// <summary>
    /// The run's flux for each of <see cref="Observations"/>, from one pass; NaN outside the run or off its grid.
    /// </summary>
    public double[] ModelledFlux(RunOutput run) => Pass(run).Fluxes;

    /// <summary>The run's score. The log hears of observations that are left out, and of an assumed L.</summary>
    /// <exception cref="InputException">No observation lies within the run and on its grid.</exception>
    public Score Score(RunOutput run, ILogger? log = null)
    {
        ModelledFluxes modelled = Pass(run);
        ScoredSeries[] series = Series(modelled.Fluxes);
        int inTime = measurements.Count(one =>
            one.FromDay >= modelled.FirstDay - FluxSampler.SlackDays
            && one.ToDay <= modelled.LastDay + FluxSampler.SlackDays);
        if (series.Length == 0)
        {
            throw NothingToScore(run.Stored.Place, modelled, inTime);
        }

        var score = new Score(series);
        if (inTime > score.Median.Count)
        {
            log?.LogWarning(
                "{Place}: {Count} observations lie off the run's grid, and are left out",
                file.Place,
                inTime - score.Median.Count);
        }

        Explain(log);
        return score;
    }

    /// <summary>Tells the log what was assumed of the file.</summary>
    internal void Explain(ILogger? log)
    {
        if (log is not null)
        {
            file.Explain(log);
        }

        if (selection.Pairing is { } pairing)
        {
            log?.LogInformation("{Place}: {Pairing}", file.Place, pairing);
        }

        if (assumesGeostationary)
        {
            log?.LogWarning(
                "{Place}: no column of L; comparing at L = {L}, the geostationary orbit",
                file.Place,
                ScoreChoice.GeostationaryL);
        }
    }

    /// <summary>The score of a flux for each of <see cref="Observations"/>; null when all are NaN.</summary>
    internal Score? ScoreOf(double[] fluxes) => Series(fluxes) is [_, ..] series ? new Score(series) : null;

    private void RequireNoDates(Place run, ScoreChoice choice)
    {
        if (!file.CountsDays)
        {
            throw run.Error($"this run has no startTime, but {file.Place} has dates: expected the UTC of day 0");
        }

        if (choice.From != DateTime.MinValue || choice.To != DateTime.MaxValue)
        {
            throw run.Error("this run has no startTime, so a period of dates cannot be chosen");
        }
    }

    private Measurement MeasurementOf(Observation row)
    {
        double day = (row.Time - origin).TotalDays;
        return new Measurement(day, day + row.Days, row.Channel);
    }

    private ModelledFluxes Pass(RunOutput run) =>
        run.StartTime == startTime && run.Stored.Grid.HasNodesOf(grid)
            ? model.Apply(run.Stored.Snapshots())
            : throw new ArgumentException("Expected the grid and the start time of this comparison.", nameof(run));

    private ScoredSeries[] Series(double[] fluxes)
    {
        Observation[] rows = selection.Rows;
        return
        [
            .. from i in Enumerable.Range(0, rows.Length)
               where !double.IsNaN(fluxes[i])
               orderby rows[i].Time
               group i by selection.SeriesOf(rows[i].Channel) into series
               orderby series.Key.L, series.Key.IsIntegral, series.Key.EnergyMeV, series.Key.AngleDegrees
               select new ScoredSeries(
                   series.Key,
                   [.. series.Select(i => measurements[i].FromDay + rows[i].Days / 2)],
                   [.. series.Select(i => rows[i].Flux)],
                   [.. series.Select(i => fluxes[i])],
                   floor),
        ];
    }

    private InputException NothingToScore(Place run, ModelledFluxes modelled, int inTime)
    {
        if (double.IsNaN(modelled.FirstDay))
        {
            return run.Error("expected a run with output, found none");
        }

        if (inTime > 0)
        {
            return file.Place.Error(
                $"expected observations on the run's grid; the first is at {measurements[0].Channel}");
        }

        string first = When(measurements.Min(one => one.FromDay));
        string last = When(measurements.Max(one => one.ToDay));
        return file.Place.Error(
            $"the observations cover {first} to {last}: expected some within the run, "
                + $"{When(modelled.FirstDay)} to {When(modelled.LastDay)}");
    }

    private string When(double day) =>
        file.CountsDays ? $"day {day:G7}" : Dates.Format(origin.AddSeconds(Math.Round(TimeSpan.SecondsPerDay * day)));
}
