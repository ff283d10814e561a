using Verb.Boundary;
using Verb.Formats.Ini;
using Verb.Formats.Verb4D;
using Verb.Grid;
using Verb.Waves.Supply;

namespace Verb.Cases.RingCurrent;

/// <summary>One node of a sector: its invariants, and the electron that has them there in a dipole.</summary>
internal readonly record struct RingNode(double R, double V, double K, double AngleRadians, double PcMeV)
{
    /// <summary>V = μ (K + 0.5)² keeps the energy about the same along K (Subbotin and Shprits 2012).</summary>
    public const double KOffset = 0.5;

    public double EnergyMeV => Dipole.Energy(PcMeV);

    public static RingNode At(double r, double v, double k)
    {
        double angle = Dipole.AngleAt(r, k);
        return new RingNode(r, v, k, angle, Math.Sqrt(v / Dipole.Mu(r, 1, angle)) / (k + KOffset));
    }
}

/// <summary>The grid of a ring-current case. Every sector has the same nodes, and the last repeats the first.</summary>
internal sealed class RingGrid
{
    public RingGrid(Settings settings)
    {
        Shape = ShapeOf(settings);
        P = Axis.Linear(0, Math.Tau, Shape.Sectors);
        R = Axis.Linear(settings.Get(RingCurrentKeys.InnerR), GeostationarySpectrum.R, Shape.Ls);
        double[] vs = LogAxis(settings, RingCurrentKeys.V);
        double[] ks = LogAxis(settings, RingCurrentKeys.K);
        Nodes = [.. from r in R from v in vs from k in ks select RingNode.At(r, v, k)];
        ROfShell = [.. P.SelectMany(_ => R)];
        Folder = new FolderGrid(
            Shape,
            new Coordinate(new FixedData([.. P.SelectMany(p => R.Select(_ => p))]), Shape.NodesPerShell),
            new Coordinate(new FixedData(ROfShell), Shape.NodesPerShell),
            [.. ROfShell.SelectMany(_ => vs)],
            [.. ROfShell.SelectMany(_ => ks)]);
    }

    public Shape Shape { get; }

    public double[] P { get; }

    public double[] R { get; }

    public double[] ROfShell { get; }

    /// <summary>Those of one sector, in the order of a field.</summary>
    public RingNode[] Nodes { get; }

    public FolderGrid Folder { get; }

    public static Shape ShapeOf(Settings settings) =>
        new(
            settings.Get(RingCurrentKeys.Shells),
            settings.Get(RingCurrentKeys.V.Size),
            settings.Get(RingCurrentKeys.K.Size),
            settings.Get(RingCurrentKeys.Sectors) + 1);

    /// <summary>
    /// A field from P and the node's place in its sector. The last sector has the very values of the first.
    /// </summary>
    public double[] Field(Func<double, int, double> value)
    {
        double[] field = new double[Shape.Nodes];
        for (int node = 0; node < field.Length; node++)
        {
            field[node] = value(P[node / Nodes.Length % (P.Length - 1)], node % Nodes.Length);
        }

        return field;
    }

    /// <summary>A field that is the same in every sector.</summary>
    public double[] Field(Func<RingNode, double> value)
    {
        double[] sector = Array.ConvertAll(Nodes, node => value(node));
        return Field((_, node) => sector[node]);
    }

    private static double[] LogAxis(Settings settings, RingAxisKeys keys)
    {
        const double LeastRatio = 1.01;
        double min = settings.Get(keys.Min);
        double max = settings.Get(keys.Max);
        return max > LeastRatio * min
            ? Axis.Log(min, max, settings.Get(keys.Size))
            : throw settings.Entry(keys.Max).Error($"expected a value well above {keys.Min.Name} = {min}");
    }
}
