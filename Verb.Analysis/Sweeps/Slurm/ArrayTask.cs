using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;

namespace Verb.Analysis.Sweeps.Slurm;

/// <summary>The work of one task of a sweep's job array: its members, in turn.</summary>
[Experimental("VerbInternal")]
public sealed record ArrayTask(SweepFolder Folder, string ArrayName, int Index, ILogger Log)
{
    /// <inheritdoc cref="SweepRun.DrawPicture"/>
    public Action<Case, string, ILogger>? DrawPicture { get; init; }

    /// <inheritdoc cref="SweepRun.BeforeRunning"/>
    public Action? BeforeRunning { get; init; }

    /// <summary>False when one of its members failed or was stopped.</summary>
    public bool Execute(CancellationToken stop)
    {
        SweepPlan plan = Folder.ReadPlan();
        HashSet<int> numbers = [.. new JobArrays(Folder.Root).MembersOf(ArrayName)[Index]];
        string? cpusOfTask = Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK");
        int threads = int.TryParse(cpusOfTask, out int cpus) ? Math.Max(cpus, 1) : 1;
        var runner = new MemberRunner(Folder, plan, new Measures(plan), new Fingerprints(), Log)
        {
            DrawPicture = DrawPicture,
        };
        bool done = true;
        BeforeRunning?.Invoke();
        new MemberPool(threads, 1, long.MaxValue).Run(
            Array.FindAll(plan.Members, member => numbers.Contains(member.Number)),
            (member, own, tell) => done &= runner.Run(member, own, tell, stop) == Status.Done,
            _ => { },
            stop);

        // The task that ends last collects. The others soon meet an unfinished member, since tasks start in order.
        if (Enumerable.Reverse(plan.Members).All(HasEnded))
        {
            new SweepStatus(Folder, Folder.ReadPlan(), new Dictionary<int, SlurmTask>()).WriteSummary();
        }

        return done;
    }

    private bool HasEnded(Member member) => Folder.StateOf(member).Status is Status.Done or Status.Failed;
}
