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
internal sealed class ConservativeLine<T>(int cells, bool periodic)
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
    private readonly WideArray<T> rise = new(cells + 2 * First);
    private readonly WideArray<T> peak = new(cells + 2 * First);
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
    public void Sweep(NinthOrderFaces<T> faces, WideArray<T> donor, int firstFace)
    {
        for (int k = 1; k <= First && periodic; k++)
        {
            Ratio[First - k] = Ratio[end - k];
            Ratio[end + k - 1] = Ratio[First + k - 1];
        }

        FindPeaks();
        FindFluxes(faces, donor, firstFace - First);
        Update();
    }

    /// <summary>The measure is positive at a maximum that falls off about equally on both sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPeaks()
    {
        WideArray<T> ratio = Ratio;
        WideArray<T> rises = rise;
        WideArray<T> peaks = peak;
        nint stop = end;
        for (nint j = 1; j < stop + First; j++)
        {
            rises[j] = ratio[j] - ratio[j - 1];
        }

        for (nint i = First - 2; i <= stop + 1; i++)
        {
            T dropBefore = ratio[i] - ratio[i - 2];
            T dropAfter = ratio[i] - ratio[i + 2];
            T evenness = T.Min(dropBefore, dropAfter) - LeastDropRatio * T.Max(dropBefore, dropAfter);
            T above = T.Min(rises[i], -rises[i + 1]);
            peaks[i] = T.IfLess(above, 0, above, evenness);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFluxes(NinthOrderFaces<T> faces, WideArray<T> donor, nint offset)
    {
        WideArray<T> ratio = Ratio;
        WideArray<T> rises = rise;
        WideArray<T> peaks = peak;
        WideArray<T> flux = Flux;
        nint stop = end;
        for (nint j = First; j <= stop; j++)
        {
            T courant = faces.Courant(offset + j);
            T full = faces.Correction(offset + j, rises, j);
            T limited = NinthOrderFaces<T>.Limit(full, courant, rises, j);
            T correction = T.IfLess(0, NinthOrderFaces<T>.LargestAround(peaks, courant, j), full, limited);
            flux[j] = donor[offset + j] * (NinthOrderFaces<T>.Upwind(courant, ratio[j - 1], ratio[j]) + correction);
        }
    }

    /// <summary>Scales down whatever would leave a cell with less than nothing, and applies the fluxes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update()
    {
        WideArray<T> particles = Particles;
        WideArray<T> flux = Flux;
        WideArray<T> share = allowed;
        nint stop = end;
        for (nint i = First; i < stop; i++)
        {
            T outflow = T.Max(flux[i + 1], 0) - T.Min(flux[i], 0);
            T available = MostOutflow * T.Max(particles[i], 0);
            share[i] = T.IfLess(available, outflow, available / outflow, 1);
        }

        share[First - 1] = periodic ? share[stop - 1] : 1;
        share[stop] = periodic ? share[First] : 1;
        T entering = flux[First] * T.IfLess(flux[First], 0, share[First], share[First - 1]);
        flux[First] = entering;
        for (nint j = First + 1; j <= stop; j++)
        {
            T leaving = flux[j] * T.IfLess(flux[j], 0, share[j], share[j - 1]);
            flux[j] = leaving;
            particles[j - 1] -= leaving - entering;
            entering = leaving;
        }
    }
}
