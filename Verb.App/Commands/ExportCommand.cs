using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Analysis;
using Verb.Analysis.Outputs;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Stored;
using static Verb.App.Commands.StoredRunOptions;

namespace Verb.App.Commands;

/// <summary><c>verb export</c>.</summary>
internal sealed class ExportCommand
{
    private readonly Argument<string> source = new("OUTPUT")
    {
        Description = "An output folder, its case folder or an .h5 file",
    };
    private readonly Option<string> output = new("--out")
    {
        HelpName = "FILE.h5|.mat|.csv",
        Description = "The file to write",
        Required = true,
    };
    private readonly Option<string> every = Text("--every", "N", "Take only every N-th output");
    private readonly StoredRunOptions shared = new();

    public static Command Create(Terminal terminal)
    {
        var it = new ExportCommand();
        var command = new Command("export", "Write a run as HDF5 or a MATLAB file, or a slice of it as CSV")
        {
            it.source,
        };
        Array.ForEach([it.output, it.every, .. it.shared.All], command.Add);
        command.SetAction(parsed => it.Execute(parsed, terminal));
        return command;
    }

    private int Execute(ParseResult parsed, Terminal terminal)
    {
        using var log = new CommandLog(terminal.Error.WriteLine, LogLevel.Information);
        string name = parsed.GetValue(output)!;
        string target = RunExport.Target(name);
        StoredRun run = shared.Open(parsed, parsed.GetValue(source)!, log, shared.AsksForAllSectors(parsed));
        if (!RunExport.IsSlice(target))
        {
            Refuse(parsed, "on a whole run; a slice goes to .csv", shared.L, shared.Energy, shared.Angle);
        }

        if (parsed.GetValue(shared.Time) is not null)
        {
            Refuse(parsed, "with --time", every);
        }

        Moments moments = shared.Moments(parsed, run);
        var choice = new ExportChoice
        {
            FromDay = moments.FromDay,
            ToDay = moments.ToDay,
            Days = moments.Days,
            Every = Parse(KeyOf.Count(every.Name, ""), parsed.GetValue(every) ?? "1"),
            Ls = shared.Ls(parsed),
            EnergiesMeV = shared.Energies(parsed),
            AnglesDegrees = shared.Angles(parsed),
        };
        new RunOutput(run).Export(name, choice);
        log.LogInformation("Wrote {Path}", new Place(target));
        return ExitCode.Done;
    }
}
