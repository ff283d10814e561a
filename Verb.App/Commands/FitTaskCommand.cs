using System.CommandLine;
using Verb.Analysis.Fitting.Members;

namespace Verb.App.Commands;

/// <summary>
/// What a task of a fit's job array runs. A signal ends it at once, and a requeued task starts afresh.
/// </summary>
internal static class FitTaskCommand
{
    public static Command Create()
    {
        Argument<string> path = new("DIR");
        Argument<string> array = new("ARRAY");
        Argument<int> index = new("INDEX");
        var command = new Command(SlurmMembers.TaskCommand) { path, array, index };
        command.Hidden = true;
        command.SetAction(parsed =>
            SlurmMembers.RunTask(
                new FitFolder(parsed.GetRequiredValue(path)),
                parsed.GetRequiredValue(array),
                parsed.GetValue(index),
                CancellationToken.None));
        return command;
    }
}
