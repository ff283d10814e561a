using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.App;
using Verb.App.Commands;
using Verb.Cases;
using Verb.Formats.Ini;

namespace Verb.Modules.App.Fluid;

/// <summary><c>verb-modules fluid</c>.</summary>
internal static class FluidCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("CASE") { Description = "An .ini file" };
        var overrides = new Argument<string[]>("key=value") { Description = "Settings that beat those of the file", Arity = ArgumentArity.ZeroOrMore };
        var quiet = new Option<bool>("--quiet") { Description = "Show only warnings and errors" };
        var resume = new Option<bool>("--resume") { Description = "Go on from the restart file in the output folder, or extend a finished run" };
        var command = new Command("fluid", "Run a case of gas dynamics, magnetohydrodynamics or radiation hydrodynamics") { file, overrides, quiet, resume };
        var options = new PlacementOptions(command);
        command.SetAction(parsed =>
        {
            using var log = new CommandLog(terminal.Error.WriteLine, parsed.GetValue(quiet) ? LogLevel.Warning : LogLevel.Information);
            using var signals = new StopSignals();
            int Execute()
            {
                (Placement placement, string path) = (options.Read(parsed), CaseFile.Find(parsed.GetValue(file)!));
                var fluidCase = new FluidCase(path, Array.ConvertAll(parsed.GetValue(overrides) ?? [], IniFile.FromArgument), log);
                var run = new FluidRun(fluidCase, new FluidFolder(placement.Folder ?? Path.Combine(Path.GetDirectoryName(path)!, "Output", fluidCase.Name)), log)
                {
                    Threads = placement.Threads,
                    Resume = parsed.GetValue(resume),
                    Stop = signals.Token,
                    BeforeWriting = signals.Listen,
                };
                string? summary = null;
                try
                {
                    ProgressBar.Follow(terminal, log, parsed.GetValue(quiet), progress => summary = run.Execute(progress));
                }
                catch (ArithmeticException error)
                {
                    log.LogError("{Case}: {Message}; a lower courant, reconstruction = Minmod or flux = Hll may help", path, error.Message);
                    return ExitCode.Failure;
                }

                terminal.Out.Write(parsed.GetValue(quiet) ? "" : summary);
                return summary is null ? signals.ExitCode : ExitCode.Done;
            }

            return ExitCode.Of(Execute, message => log.LogError("{Message}", message));
        });
        return command;
    }
}
