using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// One line of VERB-4D's sweep. A trial update with ninth-order faces finds the smooth peaks (after Leonard and Niknafs
/// 1991), and every face that is not beside one is limited. Node i of the line is element First + i of each array.
/// </summary>
internal sealed class OriginalLine<T>(int size)
    where T : unmanaged, IWide<T>
{
    public const int First = NinthOrderFaces<T>.Ghosts;

    private readonly int last = First + size - 1;
    private readonly WideArray<T> rise = new(size + 2 * First);
    private readonly WideArray<T> upwind = new(size + 2 * First);
    private readonly WideArray<T> correction = new(size + 2 * First);
    private readonly WideArray<T> trial = new(size + 2 * First);
    private readonly WideArray<T> peak = new(size + 2 * First);

    /// <summary>The values before a sweep, and after it.</summary>
    public WideArray<T> Values { get; } = new(size + 2 * First);

    /// <summary>What crossed the lower face of each node.</summary>
    public WideArray<T> Flux { get; } = new(size + 2 * First);

    /// <summary>Sweeps a ring, whose face 0 is <paramref name="firstFace"/> of the faces.</summary>
    public void SweepRing(NinthOrderFaces<T> faces, int firstFace)
    {
        WideArray<T> g = Values;
        int period = size - 1;
        for (int k = 1; k <= First; k++)
        {
            g[First - k] = g[First - k + period];
            g[last + k] = g[last + k - period];
        }

        Try(faces, firstFace - First, First);

        // The original leaves the old values in the lower ghosts, so its answer depends on where the ring is cut.
        trial[last] = trial[First];
        for (int k = 1; k <= First; k++)
        {
            trial[First - k] = g[First - k];
            trial[last + k] = trial[last + k - period];
        }

        Update(faces, firstFace - First, First);
        g[last] = g[First];
    }

    /// <summary>Sweeps along R. A slope comes as the change over one cell outward, away from the line.</summary>
    public void SweepBetween(Faces ends, T inner, T outer, NinthOrderFaces<T> faces, int firstFace)
    {
        SetGhosts(Values, First, -1, ends.Lower.IsSlope, inner);
        SetGhosts(Values, last, 1, ends.Upper.IsSlope, outer);
        Try(faces, firstFace - First, First + 1);
        SetEnds(trial, ends, inner, outer);
        SetGhosts(trial, First, -1, ends.Lower.IsSlope, inner);
        SetGhosts(trial, last, 1, ends.Upper.IsSlope, outer);
        Update(faces, firstFace - First, First + 1);
        SetEnds(Values, ends, inner, outer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetGhosts(WideArray<T> g, int end, int outward, bool isSlope, T given)
    {
        T ghost = isSlope ? g[end] : given;
        T change = isSlope ? given : 0;
        for (int k = 1; k <= First; k++)
        {
            ghost += change;
            g[end + k * outward] = ghost;
        }
    }

    /// <summary>At a slope the end node copies its neighbour, whatever the slope is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetEnds(WideArray<T> g, Faces ends, T inner, T outer)
    {
        g[First] = ends.Lower.IsSlope ? g[First + 1] : inner;
        g[last] = ends.Upper.IsSlope ? g[last - 1] : outer;
    }

    /// <summary>Updates the nodes from <paramref name="from"/> to the last but one, without a limiter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Try(NinthOrderFaces<T> faces, nint offset, nint from)
    {
        WideArray<T> g = Values;
        WideArray<T> rises = rise;
        WideArray<T> low = upwind;
        WideArray<T> high = correction;
        WideArray<T> q = trial;
        nint end = last;
        for (nint j = from - 4; j <= end + 4; j++)
        {
            rises[j] = g[j] - g[j - 1];
        }

        // The first pass writes the node below the line's first, which is set afterwards.
        T entering = 0;
        for (nint j = from; j <= end; j++)
        {
            T plain = NinthOrderFaces<T>.Upwind(faces.Courant(offset + j), g[j - 1], g[j]);
            T extra = faces.Correction(offset + j, rises, j);
            low[j] = plain;
            high[j] = extra;
            T leaving = plain + extra;
            q[j - 1] = g[j - 1] - (leaving - entering);
            entering = leaving;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(NinthOrderFaces<T> faces, nint offset, nint from)
    {
        FindPeaks(from);
        WideArray<T> g = Values;
        WideArray<T> rises = rise;
        WideArray<T> low = upwind;
        WideArray<T> high = correction;
        WideArray<T> peaks = peak;
        WideArray<T> flux = Flux;
        nint end = last;
        T entering = 0;
        for (nint j = from; j <= end; j++)
        {
            T courant = faces.Courant(offset + j);
            T limited = NinthOrderFaces<T>.Limit(high[j], courant, rises, j);
            T leaving = low[j] + T.IfLess(0, NinthOrderFaces<T>.LargestAround(peaks, courant, j), high[j], limited);
            flux[j] = leaving;
            g[j - 1] -= leaving - entering;
            entering = leaving;
        }
    }

    /// <summary>The measure is positive at a maximum towards which the slope lessens from both sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPeaks(nint from)
    {
        WideArray<T> q = trial;
        WideArray<T> peaks = peak;
        nint end = last + 1;
        T farBefore = q[from - 3] - q[from - 4];
        T before = q[from - 2] - q[from - 3];
        T after = q[from - 1] - q[from - 2];
        for (nint i = from - 2; i <= end; i++)
        {
            T farAfter = q[i + 2] - q[i + 1];
            peaks[i] = T.Min(T.Min(before, farBefore - before), T.Min(-after, after - farAfter));
            farBefore = before;
            before = after;
            after = farAfter;
        }
    }
}
