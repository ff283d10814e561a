using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases.Running;

namespace Verb.App.Commands;

/// <summary>
/// What a task of a sweep's job array runs. A requeued task starts here again, and goes on from its member's
/// checkpoint.
/// </summary>
internal static class SweepTaskCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> path = new("DIR");
        Argument<string> array = new("ARRAY");
        Argument<int> index = new("INDEX");
        var command = new Command(JobArrays.TaskCommand) { path, array, index };
        command.Hidden = true;
        command.SetAction(parsed =>
            Execute(
                new SweepFolder(parsed.GetRequiredValue(path)),
                parsed.GetRequiredValue(array),
                parsed.GetValue(index),
                terminal));
        return command;
    }

    private static int Execute(SweepFolder folder, string array, int index, Terminal terminal)
    {
        using var log = new RunLog(terminal.Error.WriteLine, LogLevel.Debug);
        using var signals = new StopSignals();
        SweepPlan plan = folder.ReadPlan();
        HashSet<int> numbers = [.. new JobArrays(folder).MembersOf(array)[index]];
        int threads = int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out int cpus)
            ? Math.Max(cpus, 1)
            : 1;
        var runner = new MemberRunner(folder, plan, new Measures(plan), new Fingerprints(), log)
        {
            DrawPicture = RunEnding.DrawMember,
        };
        bool failed = false;
        signals.Listen();
        new MemberPool(threads, 1, long.MaxValue).Run(
            Array.FindAll(plan.Members, member => numbers.Contains(member.Number)),
            (member, own, tell) => failed |= runner.Run(member, own, tell, signals.Token) != Status.Done,
            _ => { },
            signals.Token);

        // The task that ends last collects. The others soon meet an unfinished member, since tasks start in order.
        if (Enumerable
                .Reverse(plan.Members)
                .All(member => folder.StateOf(member).Status is Status.Done or Status.Failed))
        {
            new SweepStatus(folder, folder.ReadPlan(), new Dictionary<int, SlurmTask>()).WriteSummary();
        }

        return signals.Token.IsCancellationRequested ? signals.ExitCode
            : failed ? ExitCode.Failure
            : ExitCode.Done;
    }
}
