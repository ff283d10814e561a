using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Cases;
using Verb.Cases.Logging;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.Analysis.Forecasts;

/// <summary>What <c>verb forecast</c> does, but for its figure. The properties are the command's options.</summary>
/// <param name="Case">An .ini file, or a folder with one. Its run begins at its startTime, before the issue.</param>
/// <param name="Issued">The time of issue in UTC, or the first. Nothing observed after it is used.</param>
/// <param name="Folder">Receives the tables and the run, from whose states the next forecast goes on.</param>
public sealed record Forecast(string Case, DateTime Issued, string Folder)
{
    /// <summary>One turn of the Sun; nothing is known of the drivers beyond it.</summary>
    [Experimental("VerbInternal")]
    public const int MostDays = 27;

    /// <summary>Settings that beat those of the case, each as <c>key=value</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>How many days each forecast covers.</summary>
    public int Days { get; init; } = 3;

    /// <summary>The last time of issue, if the forecast is to be repeated and scored.</summary>
    public DateTime? Until { get; init; }

    /// <summary>The time from one issue to the next.</summary>
    public double EveryDays { get; init; } = 1;

    /// <summary>When 0, the case's own limit or else all cores. The result does not depend on it.</summary>
    public int Threads { get; init; }

    /// <summary>Makes the forecasts, and writes them with the belt.</summary>
    /// <param name="log">Hears the warnings. Without one, an override of an unknown key is refused.</param>
    /// <param name="progress">Hears how far the coefficients and the steps are.</param>
    /// <param name="cancellation">Stops the run after its step. The tables of the last forecast then stay.</param>
    /// <exception cref="InputException">A file, an override or a time is wrong.</exception>
    public ForecastResult Run(
        ILogger? log = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        IniEntry[] entries = [.. Overrides.Select(IniFile.FromArgument)];
        if (log is null)
        {
            new CaseKeys(CaseFile.Find(Case)).RequireKnown(entries);
        }

        using var both = new RunLog(new CallersLog(log ?? NullLogger.Instance));
        return new ForecastRun(this, entries, both).Execute(RunProgress.To(progress), beforeWriting: null, cancellation)
            ?? throw new OperationCanceledException(cancellation);
    }
}

/// <summary>What a <see cref="Forecast"/> gave.</summary>
/// <param name="Days">The rows of forecast.csv.</param>
/// <param name="Scores">Those of a repeated forecast; none for a single one, or without observations of GOES.</param>
public sealed record ForecastResult(IReadOnlyList<ForecastDay> Days, IReadOnlyList<ForecastScore> Scores);
