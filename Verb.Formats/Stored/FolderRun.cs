using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Boundary;
using Verb.Formats.Ini;
using Verb.Formats.Matrices;
using Verb.Formats.Text;
using Verb.Formats.Verb4D;
using Verb.Grid;

namespace Verb.Formats.Stored;

/// <summary>The numbered states of a VERB-4D run, seen as a belt in a dipole field with L = R.</summary>
internal sealed class FolderRun : StoredRun
{
    /// <summary>A V above this is no momentum of a belt electron.</summary>
    private const double MostPcMeV = 1000;

    private readonly string folder;
    private readonly FolderGrid grid;
    private readonly int? sector;
    private readonly int distinctSectors;
    private readonly ILogger log;

    public FolderRun(string folder, FolderView view, ILogger log)
    {
        this.folder = folder;
        sector = view.Sector - 1;
        this.log = log;
        grid = OutputGrid() ?? InputGrid();
        int perSector = grid.Shape.Nodes / grid.Shape.Sectors;
        double[] angles =
        [
            .. Enumerable
                .Range(0, grid.Shape.Sectors)
                .Select(i => grid.Layout.Axes[FolderGrid.PAxis].At(i * perSector)),
        ];
        Sectors = view.AllSectors ? angles : null;
        distinctSectors = FolderView.IsFullTurn(angles) ? angles.Length - 1 : angles.Length;
        if (view.AllSectors && !(Repeats(grid.V) && Repeats(grid.K) && Repeats(((FixedData)grid.R.Data).Values)))
        {
            throw Place.Error("R, V or K differs between the sectors, so they share no grid: choose one with --sector");
        }

        if (sector >= grid.Shape.Sectors)
        {
            throw Place.CommandLine.Error($"--sector {view.Sector}: this run has {grid.Shape.Sectors}");
        }

        bool looksLikePcAngle = grid.V.Max() <= MostPcMeV && grid.K.Max() is > 1 and <= StoredGrid.MostAngleRadians;
        FolderAxes axes = view.Axes ?? (looksLikePcAngle ? FolderAxes.PcAngle : FolderAxes.Invariants);
        if (view.Axes is null)
        {
            log.LogInformation(
                "{Place}: V and K are taken as {Meaning}; --axes says otherwise",
                Place,
                axes == FolderAxes.PcAngle ? "pc and the pitch angle" : "mu (K + 0.5)^2 and K");
        }

        Grid = AsBelt(axes);
        ReadRecord(folder);
    }

    public override Place Place => new(folder);

    public override StoredGrid Grid { get; }

    public static bool IsIn(string folder) => Directory.Exists(folder) && States(folder).Any();

    public override IEnumerable<Snapshot> Snapshots()
    {
        double[] all = new double[grid.Shape.Nodes];
        double[] psd = new double[Grid.Shape.Nodes];
        Func<int, double>? dayOf = null;
        foreach ((int number, string path) in States(folder))
        {
            double day;
            if (path.EndsWith('b'))
            {
                PltbFile.Read(path, grid.Layout, Quantity.Finite, all);
                dayOf ??= Clock();
                day = dayOf(number);
            }
            else if (Path.GetExtension(path) == ".mat")
            {
                day = MatMatrix.Read(path, grid.Layout, Quantity.Finite, all);
                day = double.IsFinite(day) ? day : (dayOf ??= Clock())(number);
            }
            else if (!TryReadText(path, all, out day))
            {
                log.LogWarning("{Place}: this output is not whole, and is left out", new Place(path));
                continue;
            }

            if (Sectors is not null)
            {
                yield return new Snapshot(day, all);
                continue;
            }

            Array.Clear(psd);
            int from = sector ?? 0;
            int count = sector is null ? distinctSectors : 1;
            for (int node = 0; node < count * psd.Length; node++)
            {
                psd[node % psd.Length] += all[from * psd.Length + node] / count;
            }

            yield return new Snapshot(day, psd);
        }
    }

    /// <summary>A state, its mean over the sectors, the momenta, and a reader's own copy.</summary>
    private static void Admit(Shape shape, Place place) =>
        new MemoryBudget().Reserve(4L * sizeof(double) * shape.Nodes, place, $"a grid of {shape} nodes");

    /// <summary>Where a number has several forms, from several runs, the newest counts.</summary>
    private static IEnumerable<(int Number, string Path)> States(string folder) =>
        Directory
            .EnumerateFiles(folder, "PSD_*")
            .Select(path =>
                (
                    Number: Path.GetExtension(path) is ".plt" or ".pltb" or ".mat"
                    && int.TryParse(Path.GetFileNameWithoutExtension(path)[4..], out int number)
                        ? number
                        : -1,
                    Path: path))
            .Where(state => state.Number >= 0)
            .OrderBy(state => state.Number)
            .ThenByDescending(state => File.GetLastWriteTimeUtc(state.Path))
            .DistinctBy(state => state.Number);

    private static bool TryReadText(string path, double[] values, out double day)
    {
        using var reader = new PltReader(path);
        day = 0;
        return reader.NextZone() is { } zone
            && (
                Number.TryParse(zone.Title, out day)
                    ? ZoneValues.Read(reader, zone, values)
                    : throw zone.Place.Error($"the zone's title is \"{zone.Title}\": expected a day"));
    }

    /// <summary>Binary output holds neither its grid nor its times, so the case must.</summary>
    private (Settings Settings, InputFolder Inputs) Case()
    {
        string path =
            new InputFolder(folder, log).TryFind(RecordName, Place with { File = "" })
            ?? new InputFolder(Path.Combine(folder, ".."), log).TryFind("parameters.ini", Place with { File = "" })
            ?? throw Place.Error(
                "binary output has no grid and no times: expected its parameters.ini in the folder above");
        var settings = new Settings(path, FolderKeys.Table, [], NullLogger.Instance);
        return (settings, new InputFolder(Path.GetDirectoryName(path)!, log).BasedAsIn(settings));
    }

    private bool Repeats(double[] coordinate)
    {
        int perSector = coordinate.Length / grid.Shape.Sectors;
        return coordinate.AsSpan(perSector).SequenceEqual(coordinate.AsSpan(0, coordinate.Length - perSector));
    }

    /// <summary>The coordinates of PSD0, if it was written with them.</summary>
    private FolderGrid? OutputGrid()
    {
        string text = Path.Combine(folder, "PSD0.plt");
        string mat = Path.Combine(folder, "PSD0.mat");
        if (File.Exists(mat) && File.GetLastWriteTimeUtc(mat) > File.GetLastWriteTimeUtc(text))
        {
            return FolderGridReader.ReadMat(mat, Admit);
        }

        return File.Exists(text) ? FolderGridReader.ReadText(text, Admit) : null;
    }

    private FolderGrid InputGrid()
    {
        (Settings settings, InputFolder inputs) = Case();
        IniEntry input = settings.Get(FolderKeys.InputFolder);
        return FolderGridReader.Read(name => inputs.TryFind(Path.Combine(input.Value, name), input.Place), Admit)
            ?? throw input.Error("cannot find grid.plt in this folder, or grid.pltb or grid.mat");
    }

    /// <summary>
    /// State 0 is the initial one, and state n is the end of the n-th multiple of the steps between outputs.
    /// </summary>
    private Func<int, double> Clock()
    {
        Settings settings = Case().Settings;
        double step = settings.Get(FolderKeys.StepDays);
        double every = Math.Max(
            1,
            Math.Round(settings.Get(FolderKeys.OutputDays) / step, MidpointRounding.AwayFromZero));
        return number => settings.Get(FolderKeys.FirstDay) + number * every * step;
    }

    private StoredGrid AsBelt(FolderAxes axes)
    {
        Shape shape = grid.Shape with { Sectors = 1 };
        int first = (sector ?? 0) * grid.Shape.Ls;
        double[] ls =
        [
            .. Enumerable
                .Range(first, shape.Ls)
                .Select(shell => grid.Layout.Axes[FolderGrid.RAxis].At(shell * shape.NodesPerShell)),
        ];
        double[] ks = grid.K[(first * shape.Angles)..((first + shape.Ls) * shape.Angles)];
        double[] angles =
            axes == FolderAxes.PcAngle ? ks : [.. ks.Select((k, i) => Dipole.AngleAt(ls[i / shape.Angles], k))];
        double[] pcs =
        [
            .. Enumerable
                .Range(0, shape.Nodes)
                .Select(node =>
                {
                    int l = node / shape.NodesPerShell;
                    double v = grid.V[first * shape.Energies + node / shape.Angles];
                    int line = l * shape.Angles + node % shape.Angles;
                    return axes == FolderAxes.PcAngle
                        ? v
                        : Math.Sqrt(v / Dipole.Mu(ls[l], 1, angles[line])) / (ks[line] + 0.5);
                }),
        ];
        return
            ls.Min() > 0
            && Array.TrueForAll(pcs, pc => pc > 0 && double.IsFinite(pc))
            && Array.TrueForAll(angles, angle => angle is >= 0 and <= StoredGrid.MostAngleRadians)
            ? new StoredGrid(shape, ls, pcs, angles)
            : throw Place.Error(
                "R, V and K do not make a belt in a dipole field: expected R and V above 0, and see --axes");
    }
}
