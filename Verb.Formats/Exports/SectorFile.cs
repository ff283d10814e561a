using System.Runtime.InteropServices;
using PureHDF;
using Verb.Formats.Matrices;
using Verb.Formats.Stored;
using Verb.Grid;

namespace Verb.Formats.Exports;

/// <summary>A run with all its sectors, as psd(time, sector, L, energy, angle). It is put together in memory.</summary>
[Experimental("VerbInternal")]
public sealed class SectorFile
{
    private const string Units =
        $"time: days; P: radians from midnight; energy, pc: MeV; angle: degree; psd: {RunDescription.PsdUnits}";

    private readonly RunDescription run;
    private readonly (string Name, int[] Sizes, double[] Values)[] arrays;

    public SectorFile(RunDescription run, double[] sectors, IEnumerable<Snapshot> snapshots)
    {
        this.run = run;
        StoredGrid grid = run.Grid;
        Shape shape = grid.Shape;
        var memory = new MemoryBudget();
        List<double> days = [];
        List<double> psd = [];
        foreach (Snapshot now in snapshots)
        {
            if ((long)psd.Count + now.Psd.Length > MatFile.MostValues)
            {
                throw Place.CommandLine.Error(
                    $"--out: all sectors of more than {days.Count} outputs pass 2 GB. Choose fewer with --every, "
                        + "--from "
                        + "or --to");
            }

            // The list as it grows, and its copy.
            memory.Reserve(3L * sizeof(double) * now.Psd.Length, Place.CommandLine, $"{days.Count + 1} outputs");
            days.Add(now.Day);
            psd.AddRange(now.Psd);
        }

        int[] field = [shape.Ls, shape.Energies, shape.Angles];
        arrays =
        [
            ("time", [days.Count], [.. days]),
            ("P", [sectors.Length], sectors),
            ("L", [shape.Ls], grid.L),
            ("energy", field, [.. Enumerable.Range(0, shape.Nodes).Select(grid.EnergyMeV)]),
            ("angle", field, [.. Enumerable.Range(0, shape.Nodes).Select(grid.AngleDegrees)]),
            ("pc", field, grid.PcMeV),
            ("psd", [days.Count, sectors.Length, .. field], [.. psd]),
        ];
    }

    private string StartTime => run.StartTime is { } start ? RunDescription.Iso(start) : "";

    public void WriteMat(FileStream file)
    {
        file.Write(MatFile.Header($"Verb {run.Version}"));
        foreach ((string name, int[] sizes, double[] values) in arrays)
        {
            long[] matlabSizes = sizes is [var count] ? [count, 1] : [.. sizes.Select(size => (long)size)];
            file.Write(MatFile.HeadOfNumbers(name, matlabSizes));
            foreach (int[] nodes in MatArray.Nodes(sizes).Chunk(1 << 13))
            {
                file.Write(MemoryMarshal.AsBytes(Array.ConvertAll(nodes, node => values[node]).AsSpan()));
            }
        }

        MatFile.Text(file, "units", Units);
        MatFile.Text(file, "start_time", StartTime);
        MatFile.Text(file, "settings", run.Settings);
    }

    public void WriteHdf5(FileStream file)
    {
        var content = new H5File();
        foreach ((string name, int[] sizes, double[] values) in arrays)
        {
            content[name] = new H5Dataset(values, fileDims: [.. sizes.Select(size => (ulong)size)]);
        }

        (string, string)[] texts = [("units", Units), ("start_time", StartTime), ("version", run.Version)];
        foreach ((string name, string text) in texts.Where(entry => entry.Item2 != ""))
        {
            content.Attributes[name] = text;
        }

        if (run.Settings != "")
        {
            content["settings"] = run.Settings;
        }

        using var bytes = new MemoryStream();
        content.Write(bytes);
        file.Write(bytes.ToArray());
    }
}
