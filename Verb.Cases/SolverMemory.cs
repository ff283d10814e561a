using System.Numerics;
using System.Runtime.Intrinsics;
using Verb.Diffusion;
using Verb.Grid;

namespace Verb.Cases;

/// <summary>
/// What the solver and the writers will allocate, worked out without allocating. A test holds it to what they do.
/// </summary>
/// <param name="Shape">The grid.</param>
/// <param name="Method">The discretisation.</param>
/// <param name="Radial">Whether there is radial diffusion.</param>
/// <param name="CouplesEnergies">Whether there is diffusion in energy.</param>
internal sealed record SolverMemory(Shape Shape, Method Method, bool Radial, bool CouplesEnergies)
{
    /// <summary>The runtime, the program and its buffers.</summary>
    public const long FixedBytes = 64 << 20;

    /// <summary>The end of a slab goes unused when the next array does not fit into it.</summary>
    private const double SlabWaste = 1.125;

    /// <summary>Each has its own scratch space.</summary>
    public int Threads { get; init; } = 1;

    public long Bytes
    {
        get
        {
            bool positive = Method == Method.Positive;
            bool split = Method.IsSplit();
            bool block = CouplesEnergies && !split;
            double nodes = Shape.NodesPerShell;
            double shellsInLanes = Math.Ceiling((double)Shape.Shells / Lanes) * Lanes;

            // The counts are of doubles. First the whole fields.
            int radialFields = positive ? 10 : 6;
            double fields = (6.0 + (Radial ? radialFields : 0)) * Shape.Nodes;

            // What each shell keeps from step to step.
            int classicArrays = split ? 20 : 8;
            double factors = block ? 2.0 * FactorLength(Shape.Energies, Shape.Angles) : 0;
            double kept = shellsInLanes * (factors + nodes * (positive ? 17 : classicArrays));

            // Each thread's scratch space, and the order of elimination.
            double scratch = (double)Threads * Lanes * nodes * ((positive ? 40 : 14) + (block ? 7 : 0));
            double order = block ? 80 * nodes : 0;
            return FixedBytes + (long)(sizeof(double) * (fields + SlabWaste * (kept + scratch) + order));
        }
    }

    /// <summary>The shells that the local stage takes side by side.</summary>
    private int Lanes
    {
        get
        {
            if (Shape.Shells == 1)
            {
                return 1;
            }

            bool fillsWidest = Vector512.IsHardwareAccelerated && Shape.Shells > Vector<double>.Count;
            return fillsWidest ? Vector512<double>.Count : Vector<double>.Count;
        }
    }

    /// <summary>
    /// What convection adds: its matrices as whole fields, and each thread's planes with their faces.
    /// </summary>
    public static long OfConvection(Shape shape, ConvectionTerms terms, int threads)
    {
        const int Fields = 8;
        const int ArraysPerPlane = 64;
        int lanes = Vector512<double>.Count + (terms.Drag is null ? 0 : shape.Energies);
        double planes = SlabWaste * threads * lanes * ArraysPerPlane * shape.Shells;
        return (long)(sizeof(double) * ((double)Fields * shape.Nodes + planes));
    }

    /// <summary>
    /// The entries of one factor under nested dissection. Boxes of one size, with neighbours on the same sides, are
    /// counted once.
    /// </summary>
    public static long FactorLength(int energies, int angles)
    {
        const int LeafNodes = 4;
        Dictionary<long, long> known = [];
        return Box(energies, angles, 0, 0, 0, 0);

        long Box(int height, int width, int below, int above, int left, int right)
        {
            long key = (((long)height << 24) + width << 4) + 8 * below + 4 * above + 2 * left + right;
            long area = (long)height * width;
            if (area == 0 || known.TryGetValue(key, out _))
            {
                return known.GetValueOrDefault(key);
            }

            long border = (long)(height + below + above) * (width + left + right) - area;
            long pivots = area <= LeafNodes ? area : Math.Min(height, width);
            long entries = pivots * (pivots + border);
            if (area > LeafNodes && height >= width)
            {
                entries += Box(height / 2, width, below, 1, left, right);
                entries += Box((height - 1) / 2, width, 1, above, left, right);
            }
            else if (area > LeafNodes)
            {
                entries += Box(height, width / 2, below, above, left, 1);
                entries += Box(height, (width - 1) / 2, below, above, 1, right);
            }

            known[key] = entries;
            return entries;
        }
    }
}
