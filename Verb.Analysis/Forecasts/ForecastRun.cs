using Microsoft.Extensions.Logging;
using Verb.Cases;
using Verb.Cases.Forecasting;
using Verb.Cases.Logging;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;

namespace Verb.Analysis.Forecasts;

/// <summary>One execution of a <see cref="Forecast"/>, from its members to its tables.</summary>
[Experimental("VerbInternal")]
public sealed class ForecastRun
{
    private readonly Forecast forecast;
    private readonly RunLog log;
    private readonly ForecastCase loaded;

    /// <summary>Reads and checks everything, and writes nothing.</summary>
    public ForecastRun(Forecast forecast, IReadOnlyList<IniEntry> overrides, RunLog log)
    {
        RequireValid(forecast);
        this.forecast = forecast;
        this.log = log;
        var placement = new Placement(forecast.Folder, forecast.Threads == 0 ? null : forecast.Threads);
        loaded = new ForecastCase(forecast.Case, overrides, Issues(), forecast.Days, placement, log);
        Observed = new GoesRecord(loaded.ObservationFiles, loaded.StatedColumns, Case.Schedule.StartTime!.Value);
    }

    public Case Case => loaded.Case;

    public GoesRecord Observed { get; }

    /// <summary>Null when it was stopped.</summary>
    public ForecastResult? Execute(ProgressReport progress, Action? beforeWriting, CancellationToken stop)
    {
        if (loaded.Run(progress, beforeWriting, stop) is not { } ensembles)
        {
            return null;
        }

        ForecastDay[] days = [.. ensembles.Select(Summary)];
        ForecastTables.Write(forecast.Folder, ForecastTables.DaysName, ForecastTables.Of(days));
        ForecastScore[] scores = forecast.Until is null ? [] : ForecastScore.Of(days, Observed);
        if (scores.Length > 0)
        {
            ForecastTables.Write(forecast.Folder, ForecastTables.ScoresName, ForecastTables.Of(scores));
        }
        else
        {
            File.Delete(Path.Combine(forecast.Folder, ForecastTables.ScoresName));
        }

        if (forecast.Until is not null && scores is [])
        {
            log.LogWarning(
                "no scores: expected {Key} to hold {Names} on the days that were forecast, and before them",
                AssimilationKeys.Observations.Name,
                string.Join(" or ", GoesChannel.Both.Select(goes => goes.Name)));
        }

        return new ForecastResult(days, scores);
    }

    private static ForecastDay Summary(EnsembleDay day)
    {
        var low = new FluxDistribution(day.Above800KeV);
        var high = new FluxDistribution(day.Above2MeV);
        return new ForecastDay(
            day.Issued,
            day.LeadDays,
            low.Summary,
            high.Summary,
            high.ChanceAbove(ForecastDay.AlertFlux));
    }

    private static void RequireValid(Forecast forecast)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(forecast.Threads);
        string? fault = forecast switch
        {
            { Days: < 1 or > Forecast.MostDays } => $"expected from 1 to {Forecast.MostDays} days in a forecast",
            { EveryDays: not (>= 1.0 / 24 and < double.PositiveInfinity) } =>
                "expected an hour or more from one issue to the next",
            { Folder: "" } => "expected a folder for the forecast",
            _ when forecast.Until < forecast.Issued => "expected the last time of issue not to be before the first",
            _ => null,
        };
        if (fault is not null)
        {
            throw Place.CommandLine.Error(fault);
        }
    }

    private IEnumerable<DateTime> Issues()
    {
        double lastSeconds = ((forecast.Until ?? forecast.Issued) - forecast.Issued).TotalSeconds;
        return Enumerable
            .Range(0, int.MaxValue)
            .Select(issue => Math.Round(issue * forecast.EveryDays * TimeSpan.SecondsPerDay))
            .TakeWhile(seconds => seconds <= lastSeconds)
            .Select(forecast.Issued.AddSeconds);
    }
}
