using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Cases;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Exports;
using Verb.Formats.Hdf5;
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

    private static void WriteHdf5(FileStream file, RunDescription run, IEnumerable<Snapshot> snapshots)
    {
        using var writer = new Hdf5Writer(file, run, sizeof(double));
        foreach (Snapshot now in snapshots)
        {
            writer.Append(now);
        }
    }

    private int Execute(ParseResult parsed, Terminal terminal)
    {
        using var log = new RunLog(terminal.Error.WriteLine, LogLevel.Information);
        string target = TargetFile.Check(parsed.GetValue(output)!, ".h5", ".hdf5", ".mat", ".csv");
        string extension = Path.GetExtension(target).ToLowerInvariant();
        StoredRun run = shared.Open(parsed, parsed.GetValue(source)!, log);
        if (target == run.Place.File)
        {
            throw Place.CommandLine.Error(
                $"--out {parsed.GetValue(output)}: this file is the input: expected another name");
        }

        Refuse(
            parsed,
            "on a whole run; a slice goes to .csv",
            extension == ".csv" ? [] : [shared.L, shared.Energy, shared.Angle]);
        Refuse(parsed, "with --time", parsed.GetValue(shared.Time) is null ? [] : [every]);
        Moments moments = shared.Moments(parsed, run) with
        {
            Every = Parse(KeyOf.Count(every.Name, ""), parsed.GetValue(every) ?? "1"),
        };
        Action<FileStream, RunDescription, IEnumerable<Snapshot>> write = extension switch
        {
            ".csv" => Slice(parsed, run.Grid, moments).Write,
            ".mat" => (file, description, snapshots) => MatFile.Write(file, description, snapshots),
            _ => WriteHdf5,
        };
        TargetFile.Replace(
            target,
            file =>
                write(
                    file,
                    new RunDescription(run.Grid, run.StartTime, run.Settings, RunRecord.Version),
                    moments.Of(run)));
        log.LogInformation("Wrote {Path}", new Place(target));
        return ExitCode.Done;
    }

    /// <summary>With nothing fixed, the slice is the one that <c>verb plot</c> shows.</summary>
    private CsvSlice Slice(ParseResult parsed, StoredGrid grid, Moments moments) =>
        new CsvSlice(shared.Ls(parsed), shared.Energies(parsed), shared.Angles(parsed)) is var slice
            && slice != new CsvSlice(null, null, null)
        || moments.Days is not null
            ? slice
            : new CsvSlice(null, grid.Shape.Energies > 1 ? [grid.TypicalEnergyMeV] : null, [grid.TypicalAngleDegrees]);
}
