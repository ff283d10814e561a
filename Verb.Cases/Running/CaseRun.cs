using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Verb.Cases.Logging;
using Verb.Cases.Observers;
using Verb.Cases.Resuming;
using Verb.Formats;
using Verb.Formats.Checkpoints;
using Verb.Simulation;

namespace Verb.Cases.Running;

/// <summary>One run of a loaded case, from its coefficients to its files.</summary>
[Experimental("VerbInternal")]
public sealed record CaseRun(Case Case, ILogger Log)
{
    /// <summary>The provider of <see cref="Log"/> that is to be opened beside the output, if it has one.</summary>
    public LogFile? LogFile { get; init; }

    /// <summary>Receives the output and the log, in place of the case's own folders.</summary>
    public string? Folder { get; init; }

    /// <summary>Beats the case's own limit, and the count of cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether to go on from the folder's checkpoint, if it has one.</summary>
    public bool Resume { get; init; }

    /// <summary>
    /// Set by a forecast, to which the saved states are only a short cut: it goes on from one up to this step, and
    /// starts afresh if none fits.
    /// </summary>
    public int? ResumesUpToStep { get; init; }

    /// <summary>
    /// Asks the run to finish its step, write a checkpoint and return. While coefficients are computed there is nothing
    /// to keep, and the run throws <see cref="OperationCanceledException"/>.
    /// </summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Called just before the output is first touched. Until then, ending the process loses nothing.</summary>
    public Action? BeforeWriting { get; init; }

    /// <summary>Further observers of the main loop.</summary>
    public IObserver[] Watchers { get; init; } = [];

    public string OutputFolder => Path.GetFullPath(Folder ?? Case.OutputFolder);

    private string CheckpointPath => Path.Combine(OutputFolder, CheckpointFile.Name);

    /// <summary>True when the run reached its end; false when it was stopped.</summary>
    public bool Execute(ProgressReport progress)
    {
        long started = Stopwatch.GetTimestamp();
        int threads = Threads ?? Case.DefaultThreads;
        DiskSpace.Require(OutputFolder, Case.DiskBytes);

        // A folder that exists is locked before the coefficients are computed; a new one is not made until they have
        // been.
        using IDisposable? earlyLock = Directory.Exists(OutputFolder) ? FolderLock.Take(OutputFolder) : null;
        var inputs = new InputRecord(Case);
        Describe(threads);
        var earlier = new EarlierStates(OutputFolder, Case);
        ResumePoint? point = Resume ? FindResumePoint(inputs, earlier) : null;
        SavedState? saved = point is null ? null : new SavedState(OutputFolder, point.Checkpoint);
        using var solver = new Solver(Case.Build(threads, progress, Stop), threads);
        if (saved is not null)
        {
            solver.Restore(saved.Numbers, saved.Get);
        }

        // Nothing above this line touches the output.
        BeforeWriting?.Invoke();
        using IDisposable? lateLock = earlyLock is null ? FolderLock.Take(OutputFolder) : null;
        LogFile?.Open(Path.Combine(Folder ?? Case.Inputs.Root, LogFile.Name), append: saved is not null);
        if (point is null)
        {
            File.Delete(CheckpointPath);
            earlier.Clear();
            AnalysisObserver.RemoveFrom(OutputFolder);
        }
        else if (point.IsEarlier)
        {
            earlier.GoBackTo(point.Checkpoint.Step);
        }

        new RunRecord(Case, OutputFolder).Write();
        IObserver[] observers =
        [
            .. Case.Writers(OutputFolder),
            new BudgetObserver(OutputFolder, Case.Schedule),
            .. Case.Assimilates ? [new AnalysisObserver(OutputFolder, Case.Schedule, Log)] : (IObserver[])[],
            new ToleranceObserver(Log),
            new ProgressObserver(Case.Schedule, progress),
            .. Watchers,
        ];
        var checkpoints = new CheckpointObserver(OutputFolder, Case, inputs, observers)
        {
            Earlier = Case.Assimilates || (Resume && !Case.History.IsEmpty) ? earlier : null,
        };
        if (!MainLoop.Run(solver, Case.Schedule, [.. observers, checkpoints], saved, Stop))
        {
            Log.LogWarning(
                "stopped after step {Step} of {Last}, on day {Day:G6}; {How} to go on",
                checkpoints.Step,
                Case.Schedule.LastStep,
                solver.Day,
                ResumesUpToStep is null ? "add --resume" : "repeat the command");
            return false;
        }

        Log.LogInformation(
            "Done in {Seconds:F2} s. The output is in {Folder}",
            Stopwatch.GetElapsedTime(started).TotalSeconds,
            new Place(OutputFolder));
        return true;
    }

    private ResumePoint? FindResumePoint(InputRecord inputs, EarlierStates earlier)
    {
        if (!File.Exists(CheckpointPath))
        {
            Log.Log(
                ResumesUpToStep is null ? LogLevel.Warning : LogLevel.Debug,
                "{Folder} has no checkpoint, so the run starts afresh",
                new Place(OutputFolder));
            return null;
        }

        Checkpoint checkpoint;
        try
        {
            checkpoint = CheckpointFile.Read(CheckpointPath);
        }
        catch (InputException) when (ResumesUpToStep is not null)
        {
            Log.LogWarning("{Place}: starting afresh, since this checkpoint cannot be read", new Place(CheckpointPath));
            return null;
        }

        if (ResumesUpToStep is null)
        {
            ResumeCheck.Require(checkpoint, Case, inputs, OutputFolder);
        }
        else if (ResumeCheck.Changes(checkpoint, Case, inputs, OutputFolder) is { } changes)
        {
            Log.LogWarning("{Folder}: starting afresh, since {Changes}", new Place(OutputFolder), changes);
            return null;
        }

        var point = ResumePoint.Find(checkpoint, Case, earlier, ResumesUpToStep ?? int.MaxValue, Log);
        if (point is not null)
        {
            Log.LogInformation(
                "Resuming after step {Step} of {Last}, on day {Day:G6}",
                point.Checkpoint.Step,
                Case.Schedule.LastStep,
                Case.Schedule.DayOf(point.Checkpoint.Step));
        }

        return point;
    }

    private void Describe(int threads)
    {
        Log.LogInformation(
            "Verb {Version} on {Threads} thread{Plural}",
            typeof(CaseRun).Assembly.GetName().Version!.ToString(3),
            threads,
            threads == 1 ? "" : "s");
        foreach (string line in Case.Summary)
        {
            Log.LogInformation("{Line}", line);
        }

        foreach ((Formats.Ini.Key key, Formats.Ini.IniEntry entry) in Case.Resolved)
        {
            Log.LogDebug("  {Key} = {Value}", key.Name, entry.Value);
        }
    }
}
