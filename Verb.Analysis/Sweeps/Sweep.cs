using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Cases.Running;
using Verb.Formats;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// One start of a sweep: checks all members, fits them to the folder, and runs or submits what is missing.
/// </summary>
internal sealed record Sweep(SweepPlan Draft, SweepFolder Folder, RunLog Log)
{
    /// <summary>Here, the threads of all members together; under Slurm, those of a task.</summary>
    public int? Threads { get; init; }

    /// <summary>The most members, or tasks, at a time.</summary>
    public int? Jobs { get; init; }

    /// <summary>Here, the memory of all members together; under Slurm, that of a task.</summary>
    public long? MemoryBytes { get; init; }

    public bool Replace { get; init; }

    /// <summary>Null to run on this machine.</summary>
    public SlurmRequest? Slurm { get; init; }

    /// <summary>Draws the overview of a finished member, given its case, its folder and its log.</summary>
    public Action<Case, string, ILogger>? DrawPicture { get; init; }

    /// <summary>The status at the end, or once all is submitted; null when members were refused.</summary>
    public SweepStatus? Execute(StopSignals signals, ProgressReport progress)
    {
        int threads = Threads ?? (Slurm is null ? Environment.ProcessorCount : 1);
        int atOnce = Math.Min(Jobs ?? threads, threads);
        Measures measures = new(Draft);
        Fingerprints fingerprints = new();
        JobArrays arrays = new(Folder);
        DiskSpace.Require(Folder.Root, 0);
        int each = Slurm is null ? Math.Max(1, threads / Math.Min(atOnce, Draft.Members.Length)) : threads;
        if (new SweepCheck(Draft, measures, fingerprints, Log).Run(each, MemoryBytes ?? long.MaxValue, atOnce, progress)
            is not { } plan)
        {
            return null;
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

        Folder.Write(plan = Succession.Of(plan, Folder, live.Keys, Replace, Log));
        Log.WriteTo(Path.Combine(Folder.Root, "sweep.log"), append: true);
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
                Log);
            return new SweepStatus(Folder, plan, arrays.Tasks(Log));
        }

        if (atOnce > 1
            && missing is [var first, _, ..]
            && plan.Inputs.Keys.Concat(plan.Keys).Contains(Formats.Keys.LocalKeys.Wave.Name))
        {
            runner.CacheCoefficients(first, threads, progress);
        }

        // Until now a signal could end the process with nothing lost. A fifth of the memory is left to the runtime and
        // the system.
        signals.Listen();
        new MemberPool(threads, atOnce, MemoryBytes ?? MemoryBudget.AvailableBytes / 5 * 4).Run(
            missing,
            (member, own, tell) => runner.Run(member, own, tell, signals.Token),
            share => progress("Members", share),
            signals.Token);
        return new SweepStatus(Folder, plan, live);
    }
}
