using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Exports;
using Verb.Formats.Hdf5;
using Verb.Formats.Stored;

namespace Verb.Analysis.Outputs;

/// <summary>Writes a run in the format that the file's extension names.</summary>
[Experimental("VerbInternal")]
public static class RunExport
{
    public static string Target(string name) => TargetFile.Check(name, ".h5", ".hdf5", ".mat", ".csv");

    public static bool IsSlice(string path) => HasExtension(path, ".csv");

    public static void Write(StoredRun run, string name, ExportChoice choice)
    {
        string target = Target(name);
        if (target == run.Place.File)
        {
            throw Place.CommandLine.Error($"--out {name}: this file is the input: expected another name");
        }

        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(choice.Every);
        var slice = new CsvSlice(choice.Ls?.ToArray(), choice.EnergiesMeV?.ToArray(), choice.AnglesDegrees?.ToArray());
        bool fixesPlace = slice != new CsvSlice(null, null, null);
        if (fixesPlace && !IsSlice(target))
        {
            throw new ArgumentException("L, energy and angle choose a slice, which goes to .csv.", nameof(choice));
        }

        var moments = new Moments(choice.FromDay, choice.ToDay, choice.Every, choice.Days?.ToArray());
        if (moments.Days is not null && moments != new Moments(Days: moments.Days))
        {
            throw new ArgumentException("FromDay, ToDay and Every have no effect with Days.", nameof(choice));
        }

        if (run.Sectors is not null && IsSlice(target))
        {
            throw Place.CommandLine.Error("--sector all goes to .h5 or .mat; a slice takes one sector, or their mean");
        }

        var description = new RunDescription(run.Grid, run.StartTime, run.Settings, RunRecord.Version);
        WholeFile.Replace(target, file =>
        {
            if (IsSlice(target))
            {
                CsvSlice chosen = fixesPlace || moments.Days is not null ? slice : PlottedSlice(run.Grid);
                chosen.Write(file, description, moments.Of(run));
            }
            else if (run.Sectors is { } sectors)
            {
                var whole = new SectorFile(description, sectors, moments.Of(run));
                Action<FileStream> write = HasExtension(target, ".mat") ? whole.WriteMat : whole.WriteHdf5;
                write(file);
            }
            else if (HasExtension(target, ".mat"))
            {
                MatFile.Write(file, description, moments.Of(run));
            }
            else
            {
                WriteHdf5(file, description, moments.Of(run));
            }
        });
    }

    private static bool HasExtension(string path, string extension) =>
        Path.GetExtension(path).Equals(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The slice that <c>verb plot</c> shows by default.</summary>
    private static CsvSlice PlottedSlice(StoredGrid grid) =>
        new(null, grid.Shape.Energies > 1 ? [grid.TypicalEnergyMeV] : null, [grid.TypicalAngleDegrees]);

    private static void WriteHdf5(FileStream file, RunDescription run, IEnumerable<Snapshot> snapshots)
    {
        using var writer = new Hdf5Writer(file, run, sizeof(double));
        foreach (Snapshot now in snapshots)
        {
            writer.Append(now);
        }
    }
}
