using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Analysis.Sweeps.Storage;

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
        using var log = new CommandLog(terminal.Error.WriteLine, LogLevel.Debug);
        using var signals = new StopSignals();
        var task = new ArrayTask(folder, array, index, log)
        {
            DrawPicture = RunEnding.DrawMember,
            BeforeRunning = signals.Listen,
        };
        bool done = task.Execute(signals.Token);
        if (signals.Token.IsCancellationRequested)
        {
            return signals.ExitCode;
        }

        return done ? ExitCode.Done : ExitCode.Failure;
    }
}
