using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Verb.Grid.Lanes;

namespace Verb.Grid;

/// <summary>
/// Interpolates one shell between the local and the radial grid. At one angle the two lists of momenta differ by a
/// factor, so the transfer is a shift along ln pc. The radial nodes lie lower; a node past the end of the other grid
/// takes the value at that end.
/// </summary>
[Experimental("VerbInternal")]
public sealed class GridTransfer
{
    /// <summary>Stands in for zero under a logarithm.</summary>
    private const double Tiny = 1e-200;

    /// <summary>A node this far past the end of the other grid, in ln pc, counts as on it.</summary>
    private const double Rounding = 1e-9;

    private readonly Shape shape;
    private readonly Interpolation interpolation;
    private readonly double[] logPc;
    private readonly Targets toRadial;
    private readonly Targets toLocal;
    private readonly int[] reach;

    public GridTransfer(BeltGrid grid, Interpolation interpolation)
    {
        shape = grid.Shape;
        this.interpolation = interpolation;
        logPc = new double[shape.Energies];
        for (int j = 0; j < logPc.Length; j++)
        {
            logPc[j] = Math.Log(grid.Pc(shape.Ls - 1, j));
        }

        toRadial = new Targets(shape.Nodes);
        toLocal = new Targets(shape.Nodes);
        reach = new int[shape.Ls * shape.Angles];
        for (int l = 0; l < shape.Ls; l++)
        {
            for (int k = 0; k < shape.Angles; k++)
            {
                double shift = Math.Log(grid.Pc(l, 0) / grid.RadialPc(l, 0, k));
                Locate(toRadial, l, k, -shift);
                reach[l * shape.Angles + k] = Locate(toLocal, l, k, shift);
            }
        }
    }

    /// <summary>
    /// The number of local energies, from the lowest, that the radial grid covers at this shell and angle.
    /// </summary>
    public int Reach(int l, int angle) => reach[l * shape.Angles + angle];

    /// <summary>Working space for one thread.</summary>
    public double[] NewScratch() => new double[2 * shape.NodesPerShell + 3 * Wide8.Lanes];

    public void ToRadial(int l, ReadOnlySpan<double> local, Span<double> radial, double[] scratch) =>
        Shift(toRadial, l, local, radial, scratch);

    public void ToLocal(int l, ReadOnlySpan<double> radial, Span<double> local, double[] scratch) =>
        Shift(toLocal, l, radial, local, scratch);

    /// <summary>A whole field.</summary>
    public double[] ToLocal(double[] radial)
    {
        double[] local = new double[radial.Length];
        double[] scratch = NewScratch();
        for (int l = 0; l < shape.Ls; l++)
        {
            ToLocal(l, shape.Shell(radial, l), shape.Shell(local, l), scratch);
        }

        return local;
    }

    /// <summary>Straight lines through the values themselves, for a smooth weight.</summary>
    public void WeightsToLocal(int l, ReadOnlySpan<double> radial, Span<double> local)
    {
        for (int i = 0, node = l * local.Length; i < local.Length; i++, node++)
        {
            double low = radial[toLocal.Below[node]];
            local[i] = low + toLocal.Share[node] * (radial[toLocal.Below[node] + shape.Angles] - low);
        }
    }

    /// <summary>
    /// Maps a span in whole vectors; the rest goes through a padded one, so that every element is rounded alike.
    /// </summary>
    private static void Map<T>(ReadOnlySpan<double> from, Span<double> to, bool exponential)
        where T : unmanaged, IWide<T>
    {
        ReadOnlySpan<T> source = MemoryMarshal.Cast<double, T>(from);
        Span<T> target = MemoryMarshal.Cast<double, T>(to);
        for (int i = 0; i < source.Length; i++)
        {
            T value = exponential ? T.Exp(source[i]) : T.Log(T.Max(source[i], Tiny));
            target[i] = exponential ? T.IfLess(value, 2 * Tiny, 0, value) : value;
        }

        int done = source.Length * T.Lanes;
        if (done < from.Length)
        {
            Span<double> padded = stackalloc double[T.Lanes];
            from[done..].CopyTo(padded);
            Map<T>(padded, padded, exponential);
            padded[..(from.Length - done)].CopyTo(to[done..]);
        }
    }

    private static void Map(ReadOnlySpan<double> from, Span<double> to, bool exponential)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Map<Wide8>(from, to, exponential);
        }
        else
        {
            Map<WideN>(from, to, exponential);
        }
    }

    private int Locate(Targets targets, int l, int k, double shift)
    {
        int covered = 0;
        for (int j = 0, below = 0; j < logPc.Length; j++)
        {
            double x = logPc[j] + shift;
            while (below < logPc.Length - 2 && logPc[below + 1] <= x)
            {
                below++;
            }

            int node = shape.Index(l, j, k);
            targets.Below[node] = below * shape.Angles + k;
            targets.Share[node] = Math.Clamp((x - logPc[below]) / (logPc[below + 1] - logPc[below]), 0, 1);
            targets.Width[node] = (float)(logPc[below + 1] - logPc[below]);
            covered += x <= logPc[^1] + Rounding ? 1 : 0;
        }

        return covered;
    }

    private void Shift(Targets targets, int l, ReadOnlySpan<double> from, Span<double> to, double[] scratch)
    {
        int nodes = shape.NodesPerShell;
        int angles = shape.Angles;
        Span<double> values = scratch.AsSpan(0, nodes + Wide8.Lanes);
        Span<double> slopes = scratch.AsSpan(nodes + Wide8.Lanes);
        if (interpolation.Logarithmic)
        {
            Map(from, values, exponential: false);
        }
        else
        {
            from.CopyTo(values);
        }

        bool cubic = interpolation.Cubic && shape.Energies > 2;
        if (cubic)
        {
            MonotoneSlopes(values, slopes);
        }

        ReadOnlySpan<int> below = targets.Below.AsSpan(l * nodes, nodes);
        ReadOnlySpan<double> share = targets.Share.AsSpan(l * nodes, nodes);
        ReadOnlySpan<float> width = targets.Width.AsSpan(l * nodes, nodes);
        for (int i = 0; i < below.Length; i++)
        {
            ref double value = ref Unsafe.Add(ref values[0], below[i]);
            ref double slope = ref Unsafe.Add(ref slopes[0], below[i]);
            double t = share[i];
            double rise = Unsafe.Add(ref value, angles) - value;

            // Hermite's cubic: the straight line, and a bulge by how far the slopes at the two ends depart from it.
            double bulge = 0;
            if (cubic)
            {
                double atStart = width[i] * slope - rise;
                double atEnd = width[i] * Unsafe.Add(ref slope, angles) - rise;
                bulge = (1 - t) * ((1 - t) * atStart - t * atEnd);
            }

            to[i] = value + t * (rise + bulge);
        }

        if (interpolation.Logarithmic)
        {
            Map(to, to, exponential: true);
        }
    }

    /// <summary>
    /// The slope of the parabola through three nodes, held within three times the secants beside it, which keeps the
    /// cubic monotone (Fritsch and Carlson 1980). A row's last vector spills into the next row, which then overwrites
    /// it.
    /// </summary>
    private void MonotoneSlopes(ReadOnlySpan<double> values, Span<double> slopes)
    {
        int angles = shape.Angles;
        int last = logPc.Length - 1;
        for (int j = 0; j <= last; j++)
        {
            int middle = Math.Clamp(j, 1, last - 1);
            double lowWidth = logPc[middle] - logPc[middle - 1];
            double highWidth = logPc[middle + 1] - logPc[middle];
            double lean = (lowWidth + 2 * (logPc[j] - logPc[middle])) / (lowWidth + highWidth);
            for (int k = 0, i = middle * angles; k < angles; k += Vector<double>.Count, i += Vector<double>.Count)
            {
                Vector<double> here = new(values[i..]);
                Vector<double> low = (here - new Vector<double>(values[(i - angles)..])) * (1 / lowWidth);
                Vector<double> high = (new Vector<double>(values[(i + angles)..]) - here) * (1 / highWidth);
                Vector<double> first = j == last ? high : low;
                Vector<double> second = j == 0 ? low : high;
                Vector<double> most = 3 * Vector.MaxNative(Vector.MinNative(first, second), Vector<double>.Zero);
                Vector<double> least = 3 * Vector.MinNative(Vector.MaxNative(first, second), Vector<double>.Zero);
                Vector
                    .MinNative(Vector.MaxNative(low + lean * (high - low), least), most)
                    .CopyTo(slopes[(j * angles + k)..]);
            }
        }
    }

    /// <summary>
    /// For each node, the interval of the other grid that holds it, how far along it lies, and its width in ln pc.
    /// </summary>
    private sealed class Targets(int nodes)
    {
        public int[] Below { get; } = GC.AllocateUninitializedArray<int>(nodes);

        public double[] Share { get; } = GC.AllocateUninitializedArray<double>(nodes);

        public float[] Width { get; } = GC.AllocateUninitializedArray<float>(nodes);
    }
}
