using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Cases;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Ini;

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
            bool isQuiet = parsed.GetValue(quiet);
            using var log = new CommandLog(terminal.Error.WriteLine, isQuiet ? LogLevel.Warning : LogLevel.Information);
            using var signals = new StopSignals();
            RefusedRun? refused = null;

            int LoadAndRun()
            {
                Placement placement = options.Read(parsed) with { WarmsUpKernels = true };
                (string file, IniEntry[] overrides) = arguments.Read(parsed);

                // A run that is to go on later must find its folder as it left it.
                refused = parsed.GetValue(resume) ? null : new RefusedRun(file, placement.Folder);
                Case loaded;
                try
                {
                    loaded = Case.Load(file, overrides, log, placement);
                }
                catch (InputException refusal)
                {
                    refused?.LeaveGrid(overrides, refusal, log);
                    throw;
                }

                var run = new CaseRun(loaded, log)
                {
                    LogFile = log.File,
                    Folder = placement.Folder,
                    Threads = placement.Threads,
                    Resume = parsed.GetValue(resume),
                    Stop = signals.Token,
                    BeforeWriting = signals.Listen,
                };
                return Execute(run, terminal, log, isQuiet) ? ExitCode.Done : signals.ExitCode;
            }

            int exitCode = ExitCode.Of(LoadAndRun, message => log.LogError("{Message}", message));
            if (exitCode == ExitCode.BadInput)
            {
                refused?.LeaveLog(log.File);
            }

            return exitCode;
        });
        return command;
    }

    /// <summary>True when the run reached its end; false when it was stopped.</summary>
    private static bool Execute(CaseRun run, Terminal terminal, CommandLog log, bool isQuiet)
    {
        var ending = new RunEnding(run.Case, run.OutputFolder, log) { Summarises = !isQuiet };
        CaseRun watched = run with { Watchers = [ending] };
        bool finished = false;
        ProgressBar.Follow(terminal, log, isQuiet, progress => finished = watched.Execute(progress));
        if (finished)
        {
            ending.Show(terminal.Out);
        }

        return finished;
    }
}
