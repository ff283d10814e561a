using Verb.App.Figures;
using Verb.Formats;
using Verb.Formats.Stored;
using Verb.Grid;

namespace Verb.App.Plots;

/// <summary>
/// The equatorial plane from the north, with the Sun to the right and dusk above. P is the angle from midnight,
/// eastward. Each energy, angle and time gets a panel; a grid of one V shows f itself.
/// </summary>
internal sealed record EquatorPlot(StoredRun Run, double[] Sectors)
{
    private const int Pixels = 301;
    private const int MostPanels = 24;
    private const int MostColumns = 3;
    private const float FramePoints = 300;

    /// <summary>What a page adds to the width of a frame.</summary>
    private const float MarginPoints = 90;

    /// <summary>Without days of its own, the last output of the period is drawn.</summary>
    public Moments Moments { get; init; } = new();

    public double[]? EnergiesMeV { get; init; }

    public double[]? AnglesDegrees { get; init; }

    public (double Min, double Max)? Range { get; init; }

    private StoredGrid Grid => Run.Grid;

    private bool ShowsPsd => Grid.Shape.Energies == 1;

    public Figure Draw()
    {
        Check();
        Cut?[] cuts = ShowsPsd
            ? [null]
            :
            [
                .. from mev in EnergiesMeV ?? [Grid.EnergiesNear(Grid.TypicalL, 50)[Grid.Shape.Energies / 2]]
                from angle in AnglesDegrees ?? [Grid.TypicalAngleDegrees]
                select Cut.AlongL(Grid.L, mev, angle),
            ];
        if (cuts.Length * (Moments.Days?.Length ?? 1) > MostPanels)
        {
            throw Place.CommandLine.Error($"these lists make more than the limit of {MostPanels} panels");
        }

        List<(double Day, double[][,] OfCut)> frames = [];
        foreach (Snapshot now in Moments.Of(Run))
        {
            frames.RemoveAll(_ => Moments.Days is null);
            frames.Add((now.Day, Array.ConvertAll(cuts, cut => OnNodes(cut, now.Psd))));
        }

        List<Panel> panels = [];
        for (int i = 0; i < cuts.Length; i++)
        {
            double[] values = [.. frames.SelectMany(frame => frame.OfCut[i].Cast<double>())];
            if (Array.TrueForAll(values, double.IsNaN))
            {
                throw Place.CommandLine.Error($"{cuts[i]?.Title} is off the grid, which has {Grid.Extent}");
            }

            Scale scale = (ShowsPsd ? Scale.Log("f") : Scale.Flux()) with { Min = Range?.Min, Max = Range?.Max };
            scale = (scale with { Decades = 4 }).Fitted(values);
            panels.AddRange(frames.Select(frame => PanelOf(cuts[i], frame.Day, frame.OfCut[i], scale)));
        }

        return new Figure(panels, Math.Min(panels.Count, MostColumns)) { ColumnWidth = FramePoints + MarginPoints };
    }

    /// <summary>The Earth with its day side filled, and an arrow from it towards the Sun.</summary>
    private static Curve[] Marks(double reach)
    {
        double[] turn = Axis.Linear(0, 2 * Math.PI, 61);
        double[] heights = Axis.Linear(-1, 1, 61);
        double[] daySide = [.. heights.Select((y, i) => i % 2 * Math.Sqrt(1 - y * y))];
        double[] arrowX = [0.66, 0.96, 0.89, 0.96, 0.89];
        double[] arrowY = [0.9, 0.9, 0.94, 0.9, 0.86];
        return
        [
            new(daySide, heights) { Ink = Ink.White },
            new(Array.ConvertAll(turn, Math.Cos), Array.ConvertAll(turn, Math.Sin)) { Ink = Ink.Black },
            new([.. arrowX.Select(x => x * reach)], [.. arrowY.Select(y => y * reach)], "To the Sun")
            {
                Ink = Ink.Series(4),
            },
        ];
    }

    private void Check()
    {
        bool rises = Grid.L.Length > 1 && Grid.L.Zip(Grid.L.Skip(1)).All(pair => pair.First < pair.Second);
        if (!rises || !FolderView.IsFullTurn(Sectors))
        {
            throw Run.Place.Error("the equatorial plane needs a rising R, and a P that goes once round in radians");
        }

        if (ShowsPsd && (EnergiesMeV ?? AnglesDegrees) is not null)
        {
            throw Place.CommandLine.Error("--energy and --angle have no effect on a grid of one V, where f is drawn");
        }
    }

    /// <summary>The values at [sector, shell].</summary>
    private double[,] OnNodes(Cut? cut, double[] psd)
    {
        Shape shape = Grid.Shape;
        double[,] values = new double[Sectors.Length, shape.Ls];
        for (int shell = 0; shell < shape.Ls; shell++)
        {
            Probe? probe = cut?.At(Grid, Grid.L[shell]);
            for (int sector = 0; sector < Sectors.Length; sector++)
            {
                ReadOnlySpan<double> ofSector = psd.AsSpan(sector * shape.Nodes, shape.Nodes);
                values[sector, shell] = probe is null ? ofSector[shape.Index(shell, 0, 0)] : probe.Flux(ofSector);
            }
        }

        return values;
    }

    private Panel PanelOf(Cut? cut, double day, double[,] nodes, Scale scale)
    {
        double reach = 1.05 * Grid.L[^1];
        double[] axis = Axis.Linear(-reach, reach, Pixels);
        double[,] map = new double[Pixels, Pixels];
        for (int i = 0; i < Pixels; i++)
        {
            for (int j = 0; j < Pixels; j++)
            {
                map[i, j] = At(nodes, axis[i], axis[j]);
            }
        }

        string time = Run.StartTime is { } start
            ? $"{start.AddDays(day).AddSeconds(30):yyyy-MM-dd HH:mm}"
            : $"day {day:G5}";
        return new Panel(
            new Scale("X (RE), towards the Sun", -reach, reach),
            new Scale("Y (RE), towards dusk", -reach, reach))
        {
            Title = cut is null ? time : $"{cut.Title}, {time}",
            Height = FramePoints,
            Map = new ColourMap(axis, axis, map, scale),
            Curves = Marks(reach),
        };
    }

    private double At(double[,] nodes, double x, double y)
    {
        double r = double.Hypot(x, y);
        if (r < Grid.L[0] || r > Grid.L[^1])
        {
            return double.NaN;
        }

        double fromMidnight = Math.Atan2(-y, -x);
        double turns = Math.Floor((fromMidnight - Sectors[0]) / Math.Tau);
        (int sector, double along) = Axis.Locate(Sectors, fromMidnight - turns * Math.Tau);
        (int shell, double outward) = Axis.Locate(Grid.L, r);
        return FluxSampler.Between(
            FluxSampler.Between(nodes[sector, shell], nodes[sector, shell + 1], outward),
            FluxSampler.Between(nodes[sector + 1, shell], nodes[sector + 1, shell + 1], outward),
            along);
    }
}
