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
            bool split = Method is Method.SplitCentral or Method.SplitLeftRight;
            int lanes =
                Shape.Shells == 1 ? 1
                : Vector512.IsHardwareAccelerated && Shape.Shells > Vector<double>.Count ? 8
                : Vector<double>.Count;
            double nodes = Shape.NodesPerShell;
            double shellsInLanes = Math.Ceiling((double)Shape.Shells / lanes) * lanes;
            double factors = CouplesEnergies && !split ? 2.0 * FactorLength(Shape.Energies, Shape.Angles) : 0;

            // In doubles: whole fields; what each shell keeps; each thread's scratch; and the order of elimination.
            double fields =
                (
                    6
                    + (
                        Radial
                            ? positive
                                ? 10
                                : 6
                            : 0)
                ) * (double)Shape.Nodes;
            double kept =
                shellsInLanes
                * (
                    factors
                    + nodes
                        * (
                            positive ? 17
                            : split ? 20
                            : 8));
            double scratch = (double)Threads * lanes * nodes * ((positive ? 40 : 14) + (factors > 0 ? 7 : 0));
            return FixedBytes
                + (long)(sizeof(double) * (fields + SlabWaste * (kept + scratch) + (factors > 0 ? 80 * nodes : 0)));
        }
    }

    /// <summary>
    /// The entries of one factor under nested dissection. Boxes of one size, with neighbours on the same sides, are
    /// counted once.
    /// </summary>
    public static long FactorLength(int energies, int angles)
    {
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
            long pivots = area <= 4 ? area : Math.Min(height, width);
            long halves =
                area <= 4 ? 0
                : height >= width
                    ? Box(height / 2, width, below, 1, left, right)
                        + Box((height - 1) / 2, width, 1, above, left, right)
                : Box(height, width / 2, below, above, left, 1) + Box(height, (width - 1) / 2, below, above, 1, right);
            return known[key] = halves + pivots * (pivots + border);
        }
    }
}
