using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.App.Commands;

/// <summary>
/// <c>verb check</c>: reads all that a run would, and prints what it understood in the form of an .ini file.
/// </summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Read and check a case, and print its settings; compute and write nothing");
        CaseArguments arguments = new(command);
        PlacementOptions options = new(command);
        command.SetAction(parsed =>
        {
            using var log = new CommandLog(terminal.Error.WriteLine, LogLevel.Information);
            Case loaded = arguments.Load(parsed, log, options.Read(parsed));
            string[] lines =
            [
                .. loaded.Summary.Select(line => $"# {line}"),
                $"# Needs: about {MemoryBudget.Spelled(loaded.MemoryBytes)} of memory and "
                    + $"{MemoryBudget.Spelled(loaded.DiskBytes)} of disk",
                $"# Files: {loaded.Inputs.Files.Count} read, with no error",
                .. loaded.Keys.Select(setting => IniFile.Format(setting.Key, setting.Value)),
            ];
            Array.ForEach(lines, terminal.Out.WriteLine);
            return ExitCode.Done;
        });
        return command;
    }
}
