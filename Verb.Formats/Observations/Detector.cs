using System.Buffers;
using Verb.Formats.Stored;
using Verb.Grid;

namespace Verb.Formats.Observations;

/// <summary>
/// A channel's flux as a weighted sum over points of a grid, by the midpoint rule in energy and in angle. It is made
/// once and reads any field on that grid, from any number of threads.
/// </summary>
public sealed class Detector
{
    private const int AngleBins = 18;
    private const int EnergyBins = 160;
    private const double KeVPerMeV = 1000;

    /// <summary>The bins reach 52 times the threshold, or the grid's highest energy.</summary>
    private const double EnergyRatio = 1.025;

    private readonly int gridNodes;

    /// <summary>Each node that is read, once. Some 20,000 terms share 1,000 nodes, and so their logarithms.</summary>
    private readonly int[] nodes;

    private readonly Point[] points;

    /// <summary>The terms of one point after those of the other.</summary>
    private readonly Term[] terms;

    /// <summary>A detector for fields on the local grid of a belt, such as a solver's.</summary>
    public Detector(BeltGrid grid, Channel channel)
        : this(StoredGrid.Of(grid), channel) { }

    [Experimental("VerbInternal")]
    public Detector(StoredGrid grid, Channel channel)
    {
        Dictionary<int, int> slots = [];
        List<Point> allPoints = [];
        List<Term> allTerms = [];
        foreach ((double degrees, double ofAngle) in Angles(channel))
        {
            foreach ((double mev, double ofEnergy) in Energies(channel))
            {
                Probe probe = channel.AngleDegrees is null
                    ? grid.AtOrAtLowestAngle(channel.L, mev, degrees)
                    : grid.At(channel.L, mev, degrees);
                if (!probe.IsInside)
                {
                    break;
                }

                allPoints.Add(new Point(probe.Terms.Length, probe.PcMeV, ofAngle * ofEnergy));
                foreach ((int node, double share) in probe.Terms)
                {
                    slots.TryAdd(node, slots.Count);
                    allTerms.Add(new Term(slots[node], share));
                }
            }
        }

        gridNodes = grid.Shape.Nodes;
        points = [.. allPoints];
        terms = [.. allTerms];
        nodes = new int[slots.Count];
        foreach ((int node, int slot) in slots)
        {
            nodes[slot] = node;
        }
    }

    /// <summary>About the memory that it holds.</summary>
    [Experimental("VerbInternal")]
    public long Bytes => 200 + 4L * nodes.Length + 24L * points.Length + 16L * terms.Length;

    [Experimental("VerbInternal")]
    public bool IsOnGrid => points.Length > 0;

    /// <summary>The flux of a field f, in the channel's unit; NaN when the channel lies off the grid.</summary>
    public double Flux(ReadOnlySpan<double> psd) => Flux(psd, hearShare: null);

    /// <summary>The same; if it is above 0, the callback hears each node and ∂ ln flux/∂ ln f there.</summary>
    [Experimental("VerbInternal")]
    public double Flux(ReadOnlySpan<double> psd, Action<int, double>? hearShare)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(psd.Length, gridNodes);
        if (points.Length == 0)
        {
            return double.NaN;
        }

        double[] logarithms = ArrayPool<double>.Shared.Rent(nodes.Length);
        for (int slot = 0; slot < nodes.Length; slot++)
        {
            double value = psd[nodes[slot]];
            logarithms[slot] = value > Probe.EmptyPsd ? Math.Log(value) : double.NaN;
        }

        double[]? parts = hearShare is null ? null : new double[nodes.Length];
        double sum = 0;
        int first = 0;
        foreach (Point point in points)
        {
            double f = Interpolated(terms.AsSpan(first, point.Terms), logarithms, psd);
            double flux = point.Weight * (f * point.PcMeV * point.PcMeV);
            sum += flux;
            for (int i = first; parts is not null && i < first + point.Terms; i++)
            {
                parts[terms[i].Slot] += flux * terms[i].Share;
            }

            first += point.Terms;
        }

        for (int slot = 0; parts is not null && sum > 0 && slot < nodes.Length; slot++)
        {
            hearShare!(nodes[slot], parts[slot] / sum);
        }

        ArrayPool<double>.Shared.Return(logarithms);
        return sum;
    }

    /// <summary>The bins' middles, and their shares of the solid angle.</summary>
    private static IEnumerable<(double Degrees, double Weight)> Angles(Channel channel)
    {
        if (channel.AngleDegrees is { } one)
        {
            yield return (one, 1);
            yield break;
        }

        const double Width = Math.PI / 2 / AngleBins;
        for (int i = 0; i < AngleBins; i++)
        {
            yield return (double.RadiansToDegrees((i + 0.5) * Width), Math.Cos(i * Width) - Math.Cos((i + 1) * Width));
        }
    }

    /// <summary>The bins' middles, and their widths in keV.</summary>
    private static IEnumerable<(double MeV, double Weight)> Energies(Channel channel)
    {
        if (!channel.IsIntegral)
        {
            yield return (channel.EnergyMeV, 1);
            yield break;
        }

        for (int i = 0; i < EnergyBins; i++)
        {
            double from = channel.EnergyMeV * Math.Pow(EnergyRatio, i);
            yield return (from * (1 + EnergyRatio) / 2, KeVPerMeV * from * (EnergyRatio - 1));
        }
    }

    /// <summary>f at one point, to the bit as <see cref="Probe.Psd"/> gives it.</summary>
    private double Interpolated(ReadOnlySpan<Term> around, double[] logarithms, ReadOnlySpan<double> psd)
    {
        if (around.Length == 1)
        {
            return psd[nodes[around[0].Slot]];
        }

        double logarithm = 0;
        foreach (Term term in around)
        {
            logarithm += term.Share * logarithms[term.Slot];
        }

        if (!double.IsNaN(logarithm))
        {
            return Math.Exp(logarithm);
        }

        // A node is empty, and its logarithm would drag the whole cell down.
        double plain = 0;
        foreach (Term term in around)
        {
            plain += term.Share * psd[nodes[term.Slot]];
        }

        return plain;
    }

    private readonly record struct Point(int Terms, double PcMeV, double Weight);

    /// <summary>A node's place in <see cref="nodes"/>, and its share in a point.</summary>
    private readonly record struct Term(int Slot, double Share);
}
