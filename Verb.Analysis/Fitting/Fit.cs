using Microsoft.Extensions.Logging;
using Verb.Cases;
using Verb.Cases.Logging;
using Verb.Formats;

namespace Verb.Analysis.Fitting;

/// <summary>
/// Keys of a case fitted to observed flux, in a folder that <c>verb fit</c> reads and writes too. Each property is one
/// of that command's options, and is spelled alike.
/// </summary>
/// <param name="CasePath">An .ini file, or a folder with one.</param>
/// <param name="Folder">The folder of the fit. Members that are already there are not run again.</param>
public sealed record Fit(string CasePath, string Folder)
{
    [Experimental("VerbInternal")]
    public const int DefaultIterations = 20;

    /// <summary>Settings that beat those of the case, each as <c>key=value</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>The files of observations.</summary>
    public IReadOnlyList<FitData> Observed { get; init; } = [];

    /// <summary>The keys to fit, each as <c>key</c> or such as <c>tau=1:30,prior=5,sigma=0.3,log</c>.</summary>
    public IReadOnlyList<string> Free { get; init; } = [];

    /// <summary>A CSV file of further keys, with the columns key, min, max, prior, sigma, scale and step.</summary>
    public string? FreeTable { get; init; }

    /// <summary>Further settings, each as <c>key=value</c>, for the runs that give the derivatives.</summary>
    public IReadOnlyList<string> Coarse { get; init; } = [];

    /// <summary>Observations that start before this UTC are left out.</summary>
    public DateTime From { get; init; } = DateTime.MinValue;

    /// <summary>Observations from this UTC on are held out, and scored once with the fitted values.</summary>
    public DateTime To { get; init; } = DateTime.MaxValue;

    /// <summary>The most steps; with 0 the start is scored, and given uncertainties.</summary>
    public int Iterations { get; init; } = DefaultIterations;

    /// <summary>The members at a time; by default one for each core. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Fits on this machine, and writes all that <c>verb fit</c> does but the figure.</summary>
    /// <exception cref="InputException">The input is wrong, or the folder holds another fit.</exception>
    /// <exception cref="IOException">The case fails with its starting values.</exception>
    /// <exception cref="OperationCanceledException">It was stopped; running it again goes on from there.</exception>
    public FitResult Run(
        ILogger? log = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        using var joined = new RunLog(new CallersLog(log));
        return new FitRun(this, joined).Execute(RunProgress.To(progress), cancellation);
    }
}
