using System.Globalization;
using CsvHelper;
using Verb.Formats.Stored;

namespace Verb.Formats.Exports;

/// <summary>
/// A slice of a run as CSV, one row for each output and point. A coordinate that is null runs over the nodes of the
/// nearest shell.
/// </summary>
[Experimental("VerbInternal")]
public sealed record CsvSlice(double[]? Ls, double[]? EnergiesMeV, double[]? AnglesDegrees)
{
    /// <summary>A point off the grid has empty cells for its values.</summary>
    public void Write(FileStream file, RunDescription run, IEnumerable<Snapshot> snapshots)
    {
        StoredGrid grid = run.Grid;
        (string[] Cells, Probe Probe)[] points =
        [
            .. from l in Ls ?? grid.L
            from angle in AnglesDegrees ?? grid.AnglesNear(l)
            from mev in EnergiesMeV ?? grid.EnergiesNear(l, angle)
            select ((string[])[$"{l:G7}", $"{mev:G7}", $"{angle:G7}"], grid.At(l, mev, angle)),
        ];
        if (!Array.Exists(points, point => point.Probe.IsInside))
        {
            throw Place.CommandLine.Error($"the slice lies off the grid, which has {grid.Extent}");
        }

        using var csv = new CsvWriter(
            new StreamWriter(file, leaveOpen: true),
            new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        void Row(string time, params string[] cells)
        {
            Array.ForEach(run.StartTime is null ? cells : [time, .. cells], csv.WriteField);
            csv.NextRecord();
        }

        Row("time", "day", "L", "energy_MeV", "angle_deg", "flux", "psd");
        foreach (Snapshot now in snapshots)
        {
            string time = run.StartTime is { } start ? RunDescription.Iso(start.AddDays(now.Day)) : "";
            string day = $"{now.Day:0.#########}";
            foreach ((string[] cells, Probe probe) in points)
            {
                Row(
                    time,
                    [
                        day,
                        .. cells,
                        probe.IsInside ? $"{probe.Flux(now.Psd):0.000000e+00}" : "",
                        probe.IsInside ? $"{probe.Psd(now.Psd):0.000000e+00}" : "",
                    ]);
            }
        }
    }
}
