using System.Runtime.CompilerServices;
using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// A sub-step of VERB-4D: f is swept along P, then G f along R; then come the losses and the sources.
/// </summary>
internal sealed class OriginalPlane<T>(ConvectionOperator terms, CellBudget budget) : DriftPlane<T>(terms, budget)
    where T : unmanaged, IWide<T>
{
    private const int First = OriginalLine<T>.First;

    private readonly NinthOrderFaces<T> facesAlongP = new(terms.Shape.Shells);
    private readonly NinthOrderFaces<T> facesAlongR = new(terms.Shape.Shells);
    private readonly OriginalLine<T> ring = new(terms.Shape.Sectors);
    private readonly OriginalLine<T> spoke = new(terms.Shape.Ls);
    private readonly WideArray<T> overJacobian = new(terms.Shape.Shells);
    private readonly WideArray<T> survival = new(terms.Shape.Shells);
    private readonly WideArray<T> added = new(terms.Shape.Shells);

    /// <summary>The electrons that the sources add in a sub-step.</summary>
    private T supplied;

    public override void Drift(bool first)
    {
        // The outermost ring is left to its boundary condition.
        int rings = Terms.Ends is null ? Rings : Rings - 1;
        for (int r = 0; r < rings && Terms.Turns; r++)
        {
            SweepRing(r);
        }

        for (int p = 0; p < Sectors && Terms.Ends is not null; p++)
        {
            SweepSpoke(p, Terms.Ends);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void EndSubStep()
    {
        WideArray<T> f = Psd;
        WideArray<T> volume = Volume;
        WideArray<T> left = survival;
        WideArray<T> source = added;
        T lost = 0;
        for (nint i = 0; i < f.Length; i++)
        {
            T kept = f[i] * left[i];
            lost += volume[i] * (kept - f[i]);
            f[i] = kept + source[i];
        }

        Gained.Loss += lost;
        Gained.Source += supplied;
    }

    protected override void Prepare()
    {
        T perSector = Days * (0.5 / Terms.Terms.SectorStep);
        T perShell = Days * (0.5 / Terms.Terms.ShellStep);
        supplied = 0;
        for (int p = 0, i = 0; p < Sectors; p++)
        {
            int sectorBefore = p > 0 ? p - 1 : Sectors - 2;
            for (int r = 0; r < Rings; r++, i++)
            {
                if (Terms.Turns)
                {
                    facesAlongP.Set(r * Sectors + p, perSector * (VP[sectorBefore * Rings + r] + VP[i]));
                }

                if (r > 0)
                {
                    facesAlongR.Set(i, perShell * (VR[i - 1] + VR[i]));
                }

                bool onBoundary = Terms.Ends is not null && (r == 0 || r == Rings - 1);
                overJacobian[i] = 1 / Jacobian[i];
                survival[i] = T.Exp(-Days * Loss[i]);
                added[i] = onBoundary ? 0 : Days * Source[i];
                supplied += Volume[i] * added[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepRing(int r)
    {
        WideArray<T> f = Psd;
        WideArray<T> g = ring.Values;
        nint stride = Rings;
        nint end = First + Sectors;
        for (nint p = First, i = r; p < end; p++, i += stride)
        {
            g[p] = f[i];
        }

        ring.SweepRing(facesAlongP, r * Sectors);
        for (nint p = First, i = r; p < end; p++, i += stride)
        {
            f[i] = g[p];
        }

        // The first and the last face are one place, but the limiter may treat them differently.
        T volume = Volume[r] + Volume[(Sectors - 1) * Rings + r];
        Gained.Seam += volume * (ring.Flux[First] - ring.Flux[end - 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepSpoke(int p, Faces ends)
    {
        WideArray<T> f = Psd;
        WideArray<T> g = spoke.Values;
        WideArray<T> jacobian = Jacobian;
        WideArray<T> inverse = overJacobian;
        nint rings = Rings;
        int start = p * Rings;
        nint last = start + rings - 1;
        for (nint r = 0; r < rings; r++)
        {
            g[First + r] = f[start + r] * jacobian[start + r];
        }

        double spacing = Terms.Terms.ShellStep;
        T inner = Inner[p] * jacobian[start] * (ends.Lower.IsSlope ? -spacing : 1);
        T outer = Outer[p] * jacobian[last] * (ends.Upper.IsSlope ? spacing : 1);
        spoke.SweepBetween(ends, inner, outer, facesAlongR, start);
        for (nint r = 0; r < rings; r++)
        {
            f[start + r] = g[First + r] * inverse[start + r];
        }

        Gained.Inner += spoke.Flux[First + 1] * Volume[start + 1] * inverse[start + 1];
        Gained.Outer -= spoke.Flux[First + rings - 1] * Volume[last - 1] * inverse[last - 1];
    }
}
