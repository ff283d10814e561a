using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// One line of VERB-4D's sweep. A trial update with ninth-order faces finds the smooth peaks (after Leonard and Niknafs
/// 1991), and every face that is not beside one is limited. Each array has room for ghosts before and after the line.
/// </summary>
internal sealed unsafe class OriginalLine<T>(int size)
    where T : unmanaged, IWide<T>
{
    private const int Ghosts = NinthOrderFaces<T>.Ghosts;
    private const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    private readonly nint last = size - 1;
    private readonly WideArray<T> values = new(size + 2 * Ghosts);
    private readonly WideArray<T> rises = new(size + 2 * Ghosts);
    private readonly WideArray<T> trial = new(size + 2 * Ghosts);

    /// <summary>For each face, the upwind flux and then its correction.</summary>
    private readonly WideArray<T> fluxes = new(2 * size);

    /// <summary>What entered through the first face in the last sweep.</summary>
    public T Entered { get; private set; }

    /// <summary>What left through the last face.</summary>
    public T Left { get; private set; }

    /// <summary>Sweeps the f of a ring, whose nodes lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(Kernel)]
    public void SweepRing(T* f, nint stride, T* faces)
    {
        T* g = values.Start + Ghosts;
        T* q = trial.Start + Ghosts;
        T* end = g + last;
        for (T* to = g, from = f; to <= end; to++, from += stride)
        {
            *to = *from;
        }

        // The original leaves the old values in the trial's lower ghosts, so its answer depends on where the ring is
        // cut.
        CopyGhosts(end - 1, g - 1, -1);
        CopyGhosts(g + 1, end + 1, 1);
        Try(faces, 0);
        q[last] = q[0];
        CopyGhosts(g - 1, q - 1, -1);
        CopyGhosts(q + 1, q + last + 1, 1);
        Update(faces, 0);
        *end = *g;
        for (T* from = g, to = f; from <= end; from++, to += stride)
        {
            *to = *from;
        }
    }

    /// <summary>Sweeps G f along R. A slope comes as the change over one cell outward, away from the line.</summary>
    [MethodImpl(Kernel)]
    public void SweepSpoke(T* f, T* jacobian, T* overJacobian, Faces ends, in T inner, in T outer, T* faces)
    {
        T* g = values.Start + Ghosts;
        T* q = trial.Start + Ghosts;
        T* end = g + last;
        bool innerSlope = ends.Lower.IsSlope;
        bool outerSlope = ends.Upper.IsSlope;
        for (T* to = g, from = f; to <= end; to++, from++, jacobian++)
        {
            *to = *from * *jacobian;
        }

        SetGhosts(g, -1, innerSlope, inner);
        SetGhosts(end, 1, outerSlope, outer);
        Try(faces, 1);

        // At a slope the end node copies its neighbour, whatever the slope is.
        q[0] = innerSlope ? q[1] : inner;
        q[last] = outerSlope ? q[last - 1] : outer;
        SetGhosts(q, -1, innerSlope, inner);
        SetGhosts(q + last, 1, outerSlope, outer);
        Update(faces, 1);
        g[0] = innerSlope ? g[1] : inner;
        end[0] = outerSlope ? end[-1] : outer;
        for (; g <= end; g++, f++, overJacobian++)
        {
            *f = *g * *overJacobian;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyGhosts(T* from, T* to, nint outward)
    {
        for (int k = 0; k < Ghosts; k++, from += outward, to += outward)
        {
            *to = *from;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetGhosts(T* end, nint outward, bool isSlope, T given)
    {
        T ghost = isSlope ? *end : given;
        T change = isSlope ? given : 0;
        for (int k = 0; k < Ghosts; k++)
        {
            ghost += change;
            end += outward;
            *end = ghost;
        }
    }

    /// <summary>Positive at a maximum towards which the slope lessens from both sides; it takes four rises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Peak(T farBefore, T before, T after, T farAfter) =>
        T.Min(T.Min(before, farBefore - before), T.Min(-after, after - farAfter));

    /// <summary>
    /// Updates the nodes from <paramref name="first"/> to the last but one, without a limiter. Like the true update, it
    /// also writes the node below them, which the caller sets afterwards.
    /// </summary>
    [MethodImpl(Kernel)]
    private void Try(T* faces, nint first)
    {
        T* g = values.Start + Ghosts + first;
        T* rise = rises.Start + Ghosts + first;
        T* q = trial.Start + Ghosts + first;
        T* face = faces + NinthOrderFaces<T>.PerFace * first;
        T* flux = fluxes.Start;
        T* end = values.Start + Ghosts + last;
        NinthOrderFaces<T>.FindRises(g - 4, rise - 4, last - first + 9);
        T entering = 0;
        T before = g[-1];
        for (; g <= end; g++, rise++, q++, flux += 2, face += NinthOrderFaces<T>.PerFace)
        {
            T after = *g;
            T upwind = NinthOrderFaces<T>.Upwind(*face, before, after);
            T correction = NinthOrderFaces<T>.Correction(face, rise);
            T leaving = upwind + correction;
            flux[0] = upwind;
            flux[1] = correction;
            q[-1] = before - (leaving - entering);
            entering = leaving;
            before = after;
        }
    }

    [MethodImpl(Kernel)]
    private void Update(T* faces, nint first)
    {
        T* g = values.Start + Ghosts + first;
        T* rise = rises.Start + Ghosts + first;
        T* q = trial.Start + Ghosts + first;
        T* face = faces + NinthOrderFaces<T>.PerFace * first;
        T* flux = fluxes.Start;
        T* end = values.Start + Ghosts + last;

        // The trial's rises and peaks move through these as the face does; the number says how far from it they lie.
        T rise0 = q[0] - q[-1];
        T rise1 = q[1] - q[0];
        T rise2 = q[2] - q[1];
        T peakBefore2 = Peak(q[-3] - q[-4], q[-2] - q[-3], q[-1] - q[-2], rise0);
        T peakBefore1 = Peak(q[-2] - q[-3], q[-1] - q[-2], rise0, rise1);
        T peak0 = Peak(q[-1] - q[-2], rise0, rise1, rise2);
        T entering = 0;
        for (; g <= end; g++, rise++, q++, flux += 2, face += NinthOrderFaces<T>.PerFace)
        {
            T rise3 = q[3] - q[2];
            T peak1 = Peak(rise0, rise1, rise2, rise3);
            T courant = *face;
            T nearPeak = NinthOrderFaces<T>.LargestAround(courant, peakBefore2, peakBefore1, peak0, peak1);
            T limited = NinthOrderFaces<T>.Limit(flux[1], courant, rise);
            T leaving = flux[0] + T.IfLess(0, nearPeak, flux[1], limited);
            flux[0] = leaving;
            g[-1] -= leaving - entering;
            entering = leaving;
            rise0 = rise1;
            rise1 = rise2;
            rise2 = rise3;
            peakBefore2 = peakBefore1;
            peakBefore1 = peak0;
            peak0 = peak1;
        }

        Entered = fluxes[0];
        Left = entering;
    }
}
