using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// One line of the conservative sweep. The particles of a cell ride on a carrier, the volume of phase space that the
/// flow moves, and what is interpolated is their ratio to it (Easter 1993, Mon. Weather Rev. 121, 297). So a uniform f
/// stays uniform in a flow without divergence, though each sweep alone compresses. Cell i is element First + i.
/// </summary>
/// <param name="cells">The cells of the line, without boundary nodes.</param>
/// <param name="periodic">Whether the last face is the first.</param>
internal sealed unsafe class ConservativeLine<T>(int cells, bool periodic)
    where T : unmanaged, IWide<T>
{
    public const int First = NinthOrderFaces<T>.Ghosts;

    /// <summary>
    /// Two cells from the top of a parabola, the lesser drop is at least a third of the greater. A maximum that is more
    /// lopsided than this is the edge of a step.
    /// </summary>
    private const double LeastDropRatio = 0.25;

    /// <summary>The most of its particles that a cell gives away, so that rounding cannot take it below zero.</summary>
    private const double MostOutflow = 1 - 1e-14;

    private readonly int end = First + cells;
    private readonly WideArray<T> rises = new(cells + 2 * First);
    private readonly WideArray<T> allowed = new(cells + 2 * First);

    /// <summary>G f, before a sweep and after it.</summary>
    public WideArray<T> Particles { get; } = new(cells + 2 * First);

    /// <summary>The particles over the carrier. The caller fills the ghosts of a line that is not periodic.</summary>
    public WideArray<T> Ratio { get; } = new(cells + 2 * First);

    /// <summary>The particles that crossed the lower face of each cell.</summary>
    public WideArray<T> Flux { get; } = new(cells + 2 * First);

    /// <summary>Moves the particles.</summary>
    /// <param name="faces">The Courant numbers and their weights.</param>
    /// <param name="donor">The carrier of the cell upwind of each face.</param>
    /// <param name="firstFace">Where the line's faces start in both.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(NinthOrderFaces<T> faces, WideArray<T> donor, int firstFace)
    {
        for (int k = 1; k <= First && periodic; k++)
        {
            Ratio[First - k] = Ratio[end - k];
            Ratio[end + k - 1] = Ratio[First + k - 1];
        }

        FindFluxes(faces.At(firstFace), donor.Start + firstFace);
        Update();
    }

    /// <summary>Positive at a maximum that falls off about equally on both sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Peak(T* ratio, T* rise)
    {
        T dropBefore = ratio[0] - ratio[-2];
        T dropAfter = ratio[0] - ratio[2];
        T evenness = T.Min(dropBefore, dropAfter) - LeastDropRatio * T.Max(dropBefore, dropAfter);
        T above = T.Min(rise[0], -rise[1]);
        return T.IfLess(above, 0, above, evenness);
    }

    /// <summary>Every face is limited, except beside a peak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFluxes(T* face, T* donor)
    {
        T* ratio = Ratio.Start + First;
        T* rise = rises.Start + First;
        T* flux = Flux.Start + First;
        T* last = Flux.Start + end;
        NinthOrderFaces<T>.FindRises(ratio - 4, rise - 4, cells + 9);
        T peakBefore2 = Peak(ratio - 2, rise - 2);
        T peakBefore1 = Peak(ratio - 1, rise - 1);
        T peak0 = Peak(ratio, rise);
        for (; flux <= last; flux++, ratio++, rise++, donor++, face += NinthOrderFaces<T>.PerFace)
        {
            T courant = *face;
            T peak1 = Peak(ratio + 1, rise + 1);
            T nearPeak = NinthOrderFaces<T>.LargestAround(courant, peakBefore2, peakBefore1, peak0, peak1);
            T full = NinthOrderFaces<T>.Correction(face, rise);
            T correction = T.IfLess(0, nearPeak, full, NinthOrderFaces<T>.Limit(full, courant, rise));
            *flux = *donor * (NinthOrderFaces<T>.Upwind(courant, ratio[-1], ratio[0]) + correction);
            peakBefore2 = peakBefore1;
            peakBefore1 = peak0;
            peak0 = peak1;
        }
    }

    /// <summary>Scales down whatever would leave a cell with less than nothing, and applies the fluxes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update()
    {
        T* particles = Particles.Start + First;
        T* flux = Flux.Start + First;
        T* share = allowed.Start + First;
        T* last = Flux.Start + end;
        for (T* lower = flux, held = particles, to = share; lower < last; lower++, held++, to++)
        {
            T outflow = T.Max(lower[1], 0) - T.Min(lower[0], 0);
            T available = MostOutflow * T.Max(*held, 0);
            *to = T.IfLess(available, outflow, available / outflow, 1);
        }

        share[-1] = periodic ? share[cells - 1] : 1;
        share[cells] = periodic ? share[0] : 1;
        T entering = *flux * T.IfLess(*flux, 0, share[0], share[-1]);
        *flux = entering;
        for (flux++; flux <= last; flux++, share++, particles++)
        {
            T leaving = *flux * T.IfLess(*flux, 0, share[1], share[0]);
            *flux = leaving;
            *particles -= leaving - entering;
            entering = leaving;
        }
    }
}
