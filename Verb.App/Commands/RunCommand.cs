using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Cases;
using Verb.Cases.Running;

namespace Verb.App.Commands;

/// <summary><c>verb run</c>.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var quiet = new Option<bool>("--quiet") { Description = "Show only warnings and errors" };
        var resume = new Option<bool>("--resume")
        {
            Description = "Go on from the checkpoint in the output folder, or extend a finished run",
        };
        var command = new Command("run", "Run a case") { quiet, resume };
        CaseArguments arguments = new(command);
        PlacementOptions options = new(command);
        command.SetAction(parsed =>
        {
            using var log = new CommandLog(
                terminal.Error.WriteLine,
                parsed.GetValue(quiet) ? LogLevel.Warning : LogLevel.Information);
            using var signals = new StopSignals();
            return ExitCode.Of(
                () =>
                {
                    Placement placement = options.Read(parsed) with { WarmsUpKernels = true };
                    var run = new CaseRun(arguments.Load(parsed, log, placement), log)
                    {
                        LogFile = log.File,
                        Folder = placement.Folder,
                        Threads = placement.Threads,
                        Resume = parsed.GetValue(resume),
                        Stop = signals.Token,
                        BeforeWriting = signals.Listen,
                    };
                    var ending = new RunEnding(run.Case, run.OutputFolder, log)
                    {
                        Summarises = !parsed.GetValue(quiet),
                    };
                    bool finished = false;
                    ProgressBar.Follow(
                        terminal,
                        log,
                        parsed.GetValue(quiet),
                        progress => finished = (run with { Watchers = [ending] }).Execute(progress));
                    if (!finished)
                    {
                        return signals.ExitCode;
                    }

                    ending.Show(terminal.Out);
                    return ExitCode.Done;
                },
                message => log.LogError("{Message}", message));
        });
        return command;
    }
}
