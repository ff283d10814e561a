using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Cases.Logging;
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
    public void CacheCoefficients(Member member, int threads, ProgressReport progress, CancellationToken stop)
    {
        try
        {
            Case loaded = Case.Load(plan.Case, plan.Overrides(member), NullLogger.Instance, placement: null);
            loaded.Build(threads, progress, stop);
        }
        catch (Exception error)
        {
            // The member will meet the same failure, and report it.
            log.LogDebug("{Message}", RunFailure.Describe(error));
        }
    }

    /// <summary>No failure of the member escapes: it is kept in its state.</summary>
    public Status Run(Member member, int threads, Action<double> progress, CancellationToken stop)
    {
        string name = SweepFolder.NameOf(member);
        MemberState state = new(member.Fingerprint, Status.Waiting);
        using MemberWarnings.Relay relay = warnings.From($"{name}: ", stop);
        using var own = new RunLog(relay);
        long started = Stopwatch.GetTimestamp();
        double Seconds() => state.Seconds + Stopwatch.GetElapsedTime(started).TotalSeconds;

        void Attempt(Action step)
        {
            try
            {
                step();
            }
            catch (Exception error)
            {
                string message = RunFailure.Describe(error);
                log.LogError("{Member} ({Settings}) failed: {Message}", name, plan.Spell(member), message);
                double seconds = state.Status == Status.Done ? state.Seconds : Seconds();
                state = state with { Status = Status.Failed, Message = message, Seconds = seconds };
                own.LogError("{Message}", message);
            }
        }

        void Solve()
        {
            string checkpoint = Path.Combine(folder.Of(member), CheckpointFile.Name);
            bool resume = state.Status != Status.Waiting && File.Exists(checkpoint);
            state = new MemberState(member.Fingerprint, Status.Running) { Seconds = resume ? state.Seconds : 0 };
            folder.Write(member, state);

            // The warnings of loading were shown when the members were checked.
            relay.IsMuted = true;
            Case loaded = Load(member, threads, own);
            relay.IsMuted = false;

            var run = new CaseRun(loaded, own)
            {
                LogFile = own.File,
                Folder = folder.Of(member),
                Threads = Math.Min(threads, loaded.MaxThreads ?? threads),
                Resume = resume,
                Stop = stop,
            };
            state = Execute(run, name, progress)
                ? state with { Status = Status.Done, Seconds = Seconds(), Files = MemberState.FilesIn(run.Folder) }
                : state with { Status = Status.Stopped, Seconds = Seconds() };
        }

        Attempt(() =>
        {
            state = folder.StateOf(member);
            if (state.Status != Status.Done)
            {
                Solve();
            }

            if (state.Status == Status.Done && !IsComplete(state))
            {
                string[] measured = measures.Of(member, folder.Of(member), own);
                state = state with { Measures = measures.Stamp, Measured = measured };
            }
        });
        Attempt(() => folder.Write(member, state));
        log.LogDebug("{Member}: {Status} after {Seconds:F2} s", name, state.Status, state.Seconds);
        return state.Status;
    }

    private Case Load(Member member, int threads, ILogger own)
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

        return loaded;
    }

    /// <summary>False when it was stopped.</summary>
    private bool Execute(CaseRun run, string name, Action<double> progress)
    {
        bool writing = false;
        void Report(string task, double share)
        {
            // The share of the coefficients is no share of the member.
            if (writing)
            {
                progress(share);
            }
        }

        try
        {
            bool finished = (run with { BeforeWriting = () => writing = true }).Execute(Report);
            if (finished && run.Case.Settings.Has(OutputKeys.PictureIn(run.Case.Settings.Table)))
            {
                // A picture can cost more than a small member, so it is drawn only when the key is given.
                lock (drawing)
                {
                    DrawPicture?.Invoke(run.Case, run.OutputFolder, run.Log);
                }
            }

            return finished;
        }
        catch (Exception) when (run.Stop.IsCancellationRequested && !writing)
        {
            return false;
        }
        catch (InputException error) when (run.Resume && !writing)
        {
            log.LogWarning("{Member} starts afresh: {Cause}", name, error.Fault);
            return Execute(run with { Resume = false }, name, progress);
        }
    }
}
