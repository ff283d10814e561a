using Microsoft.Extensions.Logging;
using Verb.Formats.Matrices;
using Verb.Formats.Results;
using Verb.Formats.Text;
using Verb.Grid;

namespace Verb.Formats.Stored;

/// <summary>OutPSD.dat, with perp_grid.plt and out1d.dat beside it.</summary>
internal sealed class TextRun : StoredRun
{
    private readonly string path;
    private readonly string folder;
    private readonly ILogger log;

    public TextRun(string path, ILogger log)
    {
        this.path = path;
        this.log = log;
        folder = Path.GetDirectoryName(path)!;
        Grid = ReadGrid(Path.Combine(folder, GridFile.LocalName));
        ReadRecord(folder);
    }

    public override Place Place => new(folder);

    public override StoredGrid Grid { get; }

    public override IEnumerable<Snapshot> Snapshots()
    {
        using var reader = new PltReader(path);
        using var drivers = new DriverRows(Path.Combine(folder, DriverFile.Name), log);
        double[] psd = new double[Grid.Shape.Nodes];
        double before = double.NegativeInfinity;
        while (reader.NextZone() is { } zone)
        {
            if (!Number.TryParse(zone.Title, out double day) || day < before)
            {
                throw zone.Place.Error(
                    $"the zone's title is \"{zone.Title}\": expected a "
                        + $"day{(double.IsFinite(before) ? $" after {before}" : "")}");
            }

            if (!ZoneValues.Read(reader, zone, psd))
            {
                log.LogWarning("{Place}: the last output is not whole, and is left out", zone.Place);
                yield break;
            }

            before = day;
            (double kp, double lpp) = drivers.On(day);
            yield return new Snapshot(day, psd) { Kp = kp, Lpp = lpp };
        }
    }

    /// <summary>The columns are L, energy, the angle in radians, and pc.</summary>
    private static StoredGrid ReadGrid(string path)
    {
        using var reader = new PltReader(path);
        if (reader.NextZone() is not { Sizes: [var angles, var energies, var shells] })
        {
            throw reader.Place.Error("expected a ZONE line with I, J and K");
        }

        var shape = new Shape(shells, energies, angles);
        List<double> ls = [];
        List<double> pcs = [];
        List<double> radians = [];
        for (int node = 0; node < shape.Nodes; node++)
        {
            if (!reader.NextRow()
                || reader.Row is not [> 0 and var l, > 0, >= 0 and var angle, > 0 and var pc, ..]
                || angle > StoredGrid.MostAngleRadians)
            {
                throw reader.Place.Error($"expected {shape.Nodes} rows of L, energy, an angle in radians, and pc");
            }

            pcs.Add(pc);
            if (node % shape.NodesPerShell == 0)
            {
                ls.Add(l);
            }

            if (node % shape.NodesPerShell < angles)
            {
                radians.Add(angle);
            }
        }

        return new StoredGrid(shape, [.. ls], [.. pcs], [.. radians]);
    }
}
