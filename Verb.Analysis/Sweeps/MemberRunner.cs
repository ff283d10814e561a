using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Checkpoints;
using Verb.Formats.Keys;
using Verb.Formats.Stored;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// Does what a member still lacks, here or in a task of Slurm, by the same code as <c>verb run</c>. Threads may run
/// members at once.
/// </summary>
internal sealed class MemberRunner(
    SweepFolder folder,
    SweepPlan plan,
    Measures measures,
    Fingerprints fingerprints,
    ILogger log)
{
    private readonly MemberWarnings warnings = new(log);
    private readonly Lock drawing = new();

    /// <summary>Draws the overview of a finished member, given its case, its folder and its log.</summary>
    public Action<Case, string, ILogger>? DrawPicture { get; init; }

    public bool IsComplete(MemberState state) => state.Status == Status.Done && state.Measures == measures.Stamp;

    /// <summary>
    /// Computes a member's wave tables on all threads. Others that need the same tables would only wait for one thread
    /// to do it.
    /// </summary>
    public void CacheCoefficients(Member member, int threads, ProgressReport progress) =>
        ExitCode.Of(
            () =>
            {
                Case.Load(plan.Case, plan.Overrides(member), NullLogger.Instance).Build(threads, progress);
                return ExitCode.Done;
            },
            message => log.LogDebug("{Message}", message));

    /// <summary>No failure of the member escapes: it is kept in its state.</summary>
    public Status Run(Member member, int threads, Action<double> progress, CancellationToken stop)
    {
        string name = SweepFolder.NameOf(member);
        MemberState state = new(member.Fingerprint, Status.Waiting);
        using var own = new RunLog(_ => { }, LogLevel.Warning);
        long started = Stopwatch.GetTimestamp();
        double Seconds(MemberState before) => before.Seconds + Stopwatch.GetElapsedTime(started).TotalSeconds;
        void Attempt(Action step) =>
            ExitCode.Of(
                () =>
                {
                    step();
                    return ExitCode.Done;
                },
                message =>
                {
                    log.LogError("{Member} ({Settings}) failed: {Message}", name, plan.Spell(member), message);
                    state = state with
                    {
                        Status = Status.Failed,
                        Message = message,
                        Seconds = state.Status == Status.Done ? state.Seconds : Seconds(state),
                    };
                    own.LogError("{Message}", message);
                });

        Attempt(() =>
        {
            state = folder.StateOf(member);
            if (state.Status != Status.Done)
            {
                bool resume =
                    state.Status != Status.Waiting && File.Exists(Path.Combine(folder.Of(member), CheckpointFile.Name));
                folder.Write(
                    member,
                    state = new MemberState(member.Fingerprint, Status.Running) { Seconds = resume ? state.Seconds : 0 }
                );
                state = Execute(member, threads, resume, own, progress, stop)
                    ? state with
                    {
                        Status = Status.Done,
                        Seconds = Seconds(state),
                        Files = MemberState.FilesIn(folder.Of(member)),
                    }
                    : state with
                    {
                        Status = Status.Stopped,
                        Seconds = Seconds(state),
                    };
            }

            if (state.Status == Status.Done && !IsComplete(state))
            {
                own.Echo = line => Relay(member, line, stop);
                state = state with
                {
                    Measures = measures.Stamp,
                    Measured = measures.Of(member, folder.Of(member), own),
                };
            }
        });
        Attempt(() => folder.Write(member, state));
        log.LogDebug("{Member}: {Status} after {Seconds:F2} s", name, state.Status, state.Seconds);
        return state.Status;
    }

    /// <summary>A member's warning for a stop would speak of --resume.</summary>
    private void Relay(Member member, string line, CancellationToken stop)
    {
        if (!stop.IsCancellationRequested)
        {
            warnings.Hear(line, $"{SweepFolder.NameOf(member)}: ");
        }
    }

    /// <summary>False when it was stopped.</summary>
    private bool Execute(
        Member member,
        int threads,
        bool resume,
        RunLog own,
        Action<double> progress,
        CancellationToken stop)
    {
        string output = folder.Of(member);
        Case loaded = Case.Load(plan.Case, plan.Overrides(member), own, new Placement(output, threads));
        if (fingerprints.Of(loaded) != member.Fingerprint)
        {
            throw new Place(plan.Case).Error("the case or one of its files has changed since the sweep began");
        }

        if (!File.Exists(Path.Combine(output, StoredRun.RecordName)))
        {
            // Even a member that fails before its first step can then be tried alone.
            new RunRecord(loaded, output).Write();
        }

        // The warnings of loading were shown when the members were checked.
        own.Echo = line => Relay(member, line, stop);
        bool writing = false;
        var run = new CaseRun(loaded, own)
        {
            Folder = output,
            Threads = Math.Min(threads, loaded.MaxThreads ?? threads),
            Resume = resume,
            Stop = stop,
            BeforeWriting = () => writing = true,
        };
        try
        {
            bool finished = run.Execute(
                (_, share) =>
                {
                    if (writing)
                    {
                        progress(share);
                    }
                    else
                    {
                        stop.ThrowIfCancellationRequested();
                    }
                });
            if (finished && loaded.Settings.Has(OutputKeys.PictureIn(loaded.Settings.Table)))
            {
                // A picture can cost more than a small member, so it is drawn only when the key is given.
                lock (drawing)
                {
                    DrawPicture?.Invoke(loaded, output, own);
                }
            }

            return finished;
        }
        catch (Exception) when (stop.IsCancellationRequested && !writing)
        {
            return false;
        }
        catch (InputException error) when (resume && !writing)
        {
            log.LogWarning(
                "{Member} starts afresh: {Cause}",
                SweepFolder.NameOf(member),
                error.Message.Split(". Undo")[0]);
            return Execute(member, threads, resume: false, own, progress, stop);
        }
    }
}
