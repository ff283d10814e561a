using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Analysis.Sweeps.Storage;
using Verb.Formats;

namespace Verb.Analysis.Sweeps;

/// <summary>Where a sweep stands: what its members' folders say, set right by what is in fact running.</summary>
[Experimental("VerbInternal")]
public sealed class SweepStatus
{
    private const int MostShown = 20;

    private readonly SweepFolder folder;
    private readonly SweepPlan plan;
    private readonly (Member Member, MemberState State)[] rows;

    /// <param name="folder">The sweep.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="tasks">
    /// What Slurm says of the members, by number. Ask before the folders are read, or a member that ends in between
    /// would seem stopped.
    /// </param>
    /// <param name="isBusy">Whether another process is running the sweep.</param>
    public SweepStatus(
        SweepFolder folder,
        SweepPlan plan,
        IReadOnlyDictionary<int, SlurmTask> tasks,
        bool isBusy = false)
    {
        this.folder = folder;
        this.plan = plan;
        rows = Array.ConvertAll(
            plan.Members,
            member =>
                (
                    member,
                    Actual(folder.StateOf(member) with { Files = [] }, tasks.GetValueOrDefault(member.Number), isBusy))
        );
        IsUnderWay = isBusy || tasks.Values.Any(task => task.IsLive);
    }

    public bool IsUnderWay { get; }

    /// <summary>Whether a member has failed, or is unfinished with nothing at work.</summary>
    public bool HasFailed =>
        rows.Any(row => row.State.Status == Status.Failed || (row.State.Status != Status.Done && !IsUnderWay));

    public SweepMember[] Members => Array.ConvertAll(rows, row => new SweepMember(folder, plan, row.Member, row.State));

    /// <summary>
    /// The status as another process finds it. With <paramref name="wait"/>, that is once nothing is at work; Slurm is
    /// asked ever more seldom.
    /// </summary>
    public static SweepStatus Of(SweepFolder folder, bool wait, ILogger log)
    {
        string? told = null;
        var arrays = new JobArrays(folder.Root);
        var pause = new GrowingPause();
        while (true)
        {
            SweepPlan plan = folder.ReadPlan();
            Dictionary<int, SlurmTask> tasks = wait ? arrays.TasksPatiently(log) : arrays.Tasks(log);
            var status = new SweepStatus(folder, plan, tasks, folder.IsBusy());
            if (!wait || !status.IsUnderWay)
            {
                return status;
            }

            if (told != $"{status}")
            {
                told = $"{status}";
                log.LogInformation("{Status}", told);
            }

            pause.Wait();
        }
    }

    public void WriteSummary() => SummaryFile.Write(folder, plan, rows);

    /// <summary>Prints the counts and the members that need attention, and brings summary.csv up to date.</summary>
    public void Report(TextWriter output)
    {
        output.WriteLine(this);
        foreach ((Member member, MemberState state) in rows.Where(row => row.State.Message != "").Take(MostShown))
        {
            output.WriteLine($"{SweepFolder.NameOf(member)} ({plan.Spell(member)}): {state.Message}");
        }

        WriteSummary();
        output.WriteLine($"Summary: {new Place(folder.SummaryPath)}");
    }

    public override string ToString() =>
        $"{rows.Length} member{(rows.Length == 1 ? "" : "s")}: "
        + string.Join(
            ", ",
            rows.CountBy(row => row.State.Status)
                .OrderByDescending(count => count.Key)
                .Select(count => $"{count.Value} {count.Key.ToString().ToLowerInvariant()}"));

    private static MemberState Actual(MemberState state, SlurmTask? task, bool isBusy) =>
        (state.Status, task) switch
        {
            (Status.Done, _) or (Status.Running, { IsLive: true, State: not "PENDING" }) => state,
            (Status.Failed, not { State: "PENDING" }) => state,
            (_, { IsLive: true }) => state with { Status = Status.Queued, Message = "" },
            _ when isBusy => state,
            (_, { State: not "COMPLETED" }) => state with
            {
                Status = Status.Stopped,
                Message = $"its Slurm task {task.Job}_{task.Index} ended as {task.State}",
            },
            (Status.Running, _) => state with { Status = Status.Stopped },
            _ => state,
        };
}
