using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Scoring;
using Verb.Analysis.Sweeps.Design;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Cases.Logging;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// A case run with many settings, into a folder that <c>verb sweep</c> reads and writes too. Each property is one of
/// that command's options, and is spelled alike.
/// </summary>
/// <param name="CasePath">An .ini file, or a folder with one.</param>
/// <param name="Folder">The folder of the sweep. What is already done there is kept.</param>
public sealed record Sweep(string CasePath, string Folder)
{
    /// <summary>Settings that all members share, each as <c>key=value</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>What varies, each as <c>key=a,b,c</c>, <c>key=low:high:count</c> or <c>key=low:high</c>.</summary>
    public IReadOnlyList<string> Vary { get; init; } = [];

    /// <summary>A CSV file with members row by row, under a header of keys.</summary>
    public string? Table { get; init; }

    /// <summary>The size of a Latin hypercube over the ranges that have no count.</summary>
    public int? Samples { get; init; }

    /// <summary>The hypercube's seed; by default 1.</summary>
    public int? Seed { get; init; }

    /// <summary>Points whose flux the summary gives, each as <c>L,MeV,degrees</c> and perhaps a day.</summary>
    public IReadOnlyList<string> Probes { get; init; } = [];

    /// <summary>A file of observations against which each member is scored.</summary>
    public string? Observed { get; init; }

    /// <summary>Which of those observations are scored, and their floor; by default all, with none.</summary>
    public ScoreChoice? Choice { get; init; }

    /// <summary>The threads of all members together; by default all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>The most members at a time.</summary>
    public int? Jobs { get; init; }

    /// <summary>The memory of all members together.</summary>
    public long? MemoryBytes { get; init; }

    /// <summary>Whether earlier members that no longer fit the case or the lists are set aside.</summary>
    public bool Replace { get; init; }

    /// <summary>How the members in a sweep's folder stand.</summary>
    /// <exception cref="InputException">The folder holds no sweep.</exception>
    public static IReadOnlyList<SweepMember> MembersIn(string folder) =>
        SweepStatus.Of(new SweepFolder(folder), wait: false, NullLogger.Instance).Members;

    /// <summary>
    /// Checks all members, runs those that are missing on this machine, and writes summary.csv. A member that fails
    /// does not end the others.
    /// </summary>
    /// <exception cref="InputException">A member's input is wrong, so none was started.</exception>
    /// <exception cref="OperationCanceledException">It was stopped; running it again goes on from there.</exception>
    public IReadOnlyList<SweepMember> Run(
        ILogger? log = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        if (log is null)
        {
            // Nobody would hear the warning, and a mistyped key would silently have no effect.
            new CaseKeys(CaseFile.Find(CasePath)).RequireKnown([.. Overrides.Select(IniFile.FromArgument)]);
        }

        using var joined = new RunLog(new CallersLog(log));
        SweepRun run = Prepare(joined, joined.File) with { ThrowsOnRefusal = true };
        SweepStatus status = run.Execute(RunProgress.To(progress), cancellation)!;
        status.WriteSummary();
        cancellation.ThrowIfCancellationRequested();
        return status.Members;
    }

    [Experimental("VerbInternal")]
    public SweepRun Prepare(ILogger log, LogFile logFile)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Samples ?? 1, nameof(Samples));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads ?? 1, nameof(Threads));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Jobs ?? 1, nameof(Jobs));
        var design = new SweepDesign([.. Vary], FullPath(Table), Samples, Seed);
        SweepPlan draft = design.Plan(CaseFile.Find(CasePath), [.. Overrides.Select(IniFile.FromArgument)]) with
        {
            Probes = [.. Probes.Select(FluxProbe.Parse).Distinct()],
            Observed = FullPath(Observed),
            Choice = Choice,
        };
        return new SweepRun(draft, new SweepFolder(Folder), log)
        {
            LogFile = logFile,
            Threads = Threads,
            Jobs = Jobs,
            MemoryBytes = MemoryBytes,
            Replace = Replace,
        };
    }

    private static string? FullPath(string? path) => path is null ? null : Path.GetFullPath(path);
}
