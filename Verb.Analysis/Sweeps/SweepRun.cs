using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Cases.Logging;
using Verb.Cases.Running;
using Verb.Formats;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// One start of a sweep: checks all members, fits them to the folder, and runs or submits what is missing.
/// </summary>
[Experimental("VerbInternal")]
public sealed record SweepRun(SweepPlan Draft, SweepFolder Folder, ILogger Log)
{
    /// <summary>The provider of <see cref="Log"/> that is to be opened as sweep.log.</summary>
    public required LogFile LogFile { get; init; }

    /// <summary>Called just before members start. Until then, ending the process loses nothing.</summary>
    public Action? BeforeRunning { get; init; }

    /// <summary>Here, the threads of all members together; under Slurm, those of a task.</summary>
    public int? Threads { get; init; }

    /// <summary>The most members, or tasks, at a time.</summary>
    public int? Jobs { get; init; }

    /// <summary>Here, the memory of all members together; under Slurm, that of a task.</summary>
    public long? MemoryBytes { get; init; }

    public bool Replace { get; init; }

    /// <summary>Whether the first refused member's error is thrown, once all have been logged.</summary>
    public bool ThrowsOnRefusal { get; init; }

    /// <summary>Null to run on this machine.</summary>
    public SlurmRequest? Slurm { get; init; }

    /// <summary>Draws the overview of a finished member, given its case, its folder and its log.</summary>
    public Action<Case, string, ILogger>? DrawPicture { get; init; }

    /// <summary>The status at the end, or once all is submitted; null when members were refused.</summary>
    public SweepStatus? Execute(ProgressReport progress, CancellationToken stop)
    {
        int threads = Threads ?? (Slurm is null ? Environment.ProcessorCount : 1);
        int atOnce = Math.Min(Jobs ?? threads, threads);
        Measures measures = new(Draft);
        Fingerprints fingerprints = new();
        JobArrays arrays = new(Folder.Root);
        DiskSpace.Require(Folder.Root, 0);
        int each = Slurm is null ? Math.Max(1, threads / Math.Min(atOnce, Draft.Members.Length)) : threads;
        var check = new SweepCheck(Draft, measures, fingerprints, Log);
        if (check.Run(each, MemoryBytes ?? long.MaxValue, atOnce, progress) is not { } plan)
        {
            return ThrowsOnRefusal ? throw check.FirstError! : null;
        }

        int arraySize = Slurm is null ? 0 : SlurmClient.LargestArray();
        if (!Folder.HasPlan)
        {
            DiskSpace.Require(Folder.Root, plan.Members.Sum(member => member.DiskBytes));
        }

        using IDisposable held = FolderLock.Take(Folder.Root);
        Dictionary<int, SlurmTask> live = arrays.Tasks(Log).Where(task => task.Value.IsLive).ToDictionary();
        if (Slurm is null && live.Count > 0)
        {
            throw new IOException(
                $"{new Place(Folder.Root)}: Slurm is still at work on this sweep; wait for it, or run scancel "
                    + $"{string.Join(' ', live.Values.Select(task => task.Job).Distinct())}");
        }

        plan = MemberNumbering.Of(plan, Folder, live.Keys, Replace, Log);
        Folder.Write(plan);
        LogFile.Open(Path.Combine(Folder.Root, "sweep.log"), append: true);
        var runner = new MemberRunner(Folder, plan, measures, fingerprints, Log) { DrawPicture = DrawPicture };
        Member[] missing = Array.FindAll(
            plan.Members,
            member => !live.ContainsKey(member.Number) && !runner.IsComplete(Folder.StateOf(member)));
        double diskBytes = missing
            .Where(member => !Directory.Exists(Folder.Of(member)))
            .Sum(member => member.DiskBytes);
        DiskSpace.Require(Folder.Root, diskBytes);
        Log.LogInformation(
            "{All} members are checked, and {Missing} are to do; each needs up to {Memory} of memory, and all {Disk} "
                + "of disk",
            plan.Members.Length,
            missing.Length,
            MemoryBudget.Spelled(plan.Members.Max(member => member.MemoryBytes)),
            MemoryBudget.Spelled(diskBytes));
        new SweepStatus(Folder, plan, live).WriteSummary();
        if (Slurm is not null)
        {
            arrays.Submit(
                missing,
                Slurm with
                {
                    Cpus = threads,
                    AtOnce = Jobs,
                    MemoryBytes = MemoryBytes,
                },
                arraySize,
                [.. live.Values.Select(task => task.Job).Distinct()],
                Log,
                stop);
            if (missing is not [])
            {
                Log.LogInformation(
                    "To see how it stands and to collect: verb sweep --status {Folder}",
                    new Place(Folder.Root));
            }

            Dictionary<int, SlurmTask> tasks = Slurm.WaitsForRoom ? arrays.TasksPatiently(Log, stop) : arrays.Tasks(Log);
            return new SweepStatus(Folder, plan, tasks);
        }

        if (atOnce > 1
            && missing is [var first, _, ..]
            && plan.Inputs.Keys.Concat(plan.Keys).Contains(Formats.Keys.LocalKeys.Wave.Name))
        {
            runner.CacheCoefficients(first, threads, progress, stop);
        }

        // A fifth of the memory is left to the runtime and the system.
        BeforeRunning?.Invoke();
        new MemberPool(threads, atOnce, MemoryBytes ?? MemoryBudget.AvailableBytes / 5 * 4).Run(
            missing,
            (member, own, tell) => runner.Run(member, own, tell, stop),
            share => progress("Members", share),
            stop);
        return new SweepStatus(Folder, plan, live);
    }
}
