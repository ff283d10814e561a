using System.CommandLine;
using Verb.App;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Text;
using Verb.Modules.Backup;
using static Verb.App.Commands.StoredRunOptions;

namespace Verb.Modules.App.Backup;

/// <summary><c>verb-modules backup</c>.</summary>
internal sealed class BackupCommand
{
    private readonly Argument<string> source = new("PROJECT") { Description = "The folder with Backup/create_backup.txt, or an instruction file", DefaultValueFactory = _ => "." };
    private readonly Option<string> derived = Text("--derived", "0|1", "0 leaves out derived data");
    private readonly Option<string> repositories = Text("--repos", "0|1", "0 leaves out repositories");
    private readonly Option<string> name = Text("--name", "START", "Only folders that start with this, in any letter case");
    private readonly Option<string> output = Text("--out", "DIR", "Where to put the dated folder; by default beside the instruction file");
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "List the archives and their entries, and write nothing" };

    public static Command Create(Terminal terminal)
    {
        var it = new BackupCommand();
        var command = new Command("backup", "Write the ZIP archives that an instruction file lists") { it.source, it.derived, it.repositories, it.name, it.output, it.dryRun };
        command.SetAction(parsed => it.Execute(parsed, terminal));
        return command;
    }

    private int Execute(ParseResult parsed, Terminal terminal)
    {
        bool Wanted(Option<string> option) => Parse(KeyOf.Switch(option.Name, ""), parsed.GetValue(option) ?? "1");
        string given = parsed.GetValue(source)!, path = given == "" || Directory.Exists(given) ? Path.Combine(given, "Backup", "create_backup.txt") : given;
        if (parsed.GetValue(output) is { } folder && !Directory.Exists(folder))
        {
            throw Place.CommandLine.Error($"--out {folder}: no such folder");
        }

        var plan = new BackupPlan(path, LineReader.Lines(path).Select(line => line.Text), new BackupFilter(Wanted(derived), Wanted(repositories), parsed.GetValue(name) ?? ""));
        if (parsed.GetValue(dryRun))
        {
            Array.ForEach([.. plan.Preview().SelectMany(archive => archive.Entries.Select(entry => $"    {entry}").Prepend(archive.Archive))], terminal.Out.WriteLine);
            return ExitCode.Done;
        }

        using var signals = new StopSignals();
        signals.Listen();
        try
        {
            terminal.Out.WriteLine(plan.Run(parsed.GetValue(output), archive => terminal.Error.WriteLine($"Writing {archive}"), signals.Token));
            return ExitCode.Done;
        }
        catch (Exception error) when (error is OperationCanceledException or IOException && signals.Token.IsCancellationRequested)
        {
            terminal.Error.WriteLine("Stopped. The archives that are whole are in a folder that ends in .incomplete.");
            return signals.ExitCode;
        }
    }
}
