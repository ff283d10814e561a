using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Analysis.Sweeps.Storage;
using Verb.Formats;

namespace Verb.Analysis.Fitting.Members;

/// <summary>Runs the members of a round as Slurm job arrays, and waits for them.</summary>
[Experimental("VerbInternal")]
public sealed class SlurmMembers(FitFolder folder, SlurmRequest request, ILogger log) : IMemberRunner
{
    public const string TaskCommand = "fit-task";

    private readonly JobArrays arrays = new(folder.Root, TaskCommand);
    private readonly int arraySize = SlurmClient.LargestArray();

    public int Width => request.AtOnce ?? int.MaxValue;

    /// <summary>The work of one task: its members, in turn.</summary>
    public static void RunTask(FitFolder folder, string arrayName, int index, CancellationToken stop)
    {
        FitPlan plan = folder.ReadPlan();
        var problem = new FitProblem(plan.Fit, NullLogger.Instance);
        if (plan.Difference(problem.Identity(plan.Fit)) is { } changed)
        {
            throw new Place(folder.Root).Error($"the {changed} has changed since the fit began");
        }

        int[] numbers = new JobArrays(folder.Root, TaskCommand).MembersOf(arrayName)[index];
        new LocalMembers(problem, folder, threads: 1).Run(Array.ConvertAll(numbers, folder.ReadOrder), _ => { }, stop);
    }

    public void Run(FitMember[] members, Action<double> progress, CancellationToken stop)
    {
        // The tasks of a fit that was killed may still be at work on these very members.
        Await(members, progress, stop);
        Member[] missing =
        [
            .. members
                .Where(member => !folder.HasEnded(member))
                .Select(member => new Member([], "", 0) { Number = folder.WriteOrder(member) }),
        ];
        arrays.Submit(missing, request with { WaitsForRoom = true }, arraySize, [], log, stop);
        Await(members, progress, stop);
    }

    private void Await(FitMember[] members, Action<double> progress, CancellationToken stop)
    {
        var pause = new GrowingPause();
        while (true)
        {
            int ended = members.Count(folder.HasEnded);
            progress((double)ended / members.Length);
            if (ended == members.Length || !arrays.TasksPatiently(log, stop).Values.Any(task => task.IsLive))
            {
                return;
            }

            pause.Wait(stop);
        }
    }
}
