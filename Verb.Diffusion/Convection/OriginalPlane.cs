using System.Runtime.CompilerServices;
using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// A sub-step of VERB-4D: f is swept along P, then G f along R; then come the losses and the sources.
/// </summary>
internal sealed unsafe class OriginalPlane<T>(ConvectionOperator terms, CellBudget budget)
    : DriftPlane<T>(terms, budget)
    where T : unmanaged, IWide<T>
{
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
        T* volume = Volume.Start;
        T* left = survival.Start;
        T* source = added.Start;
        T lost = 0;
        for (T* f = Psd.Start, end = f + Psd.Length; f < end; f++, volume++, left++, source++)
        {
            T kept = *f * *left;
            lost += *volume * (kept - *f);
            *f = kept + *source;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SweepRing(int r)
    {
        ring.SweepRing(Psd.Start + r, Rings, facesAlongP.At(r * Sectors));

        // The first and the last face are one place, but the limiter may treat them differently.
        T volume = Volume[r] + Volume[(Sectors - 1) * Rings + r];
        Gained.Seam += volume * (ring.Entered - ring.Left);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepSpoke(int p, Faces ends)
    {
        int first = p * Rings;
        int last = first + Rings - 1;
        double spacing = Terms.Terms.ShellStep;
        T inner = Inner[p] * Jacobian[first] * (ends.Lower.IsSlope ? -spacing : 1);
        T outer = Outer[p] * Jacobian[last] * (ends.Upper.IsSlope ? spacing : 1);
        T* faces = facesAlongR.At(first);
        spoke.SweepSpoke(
            Psd.Start + first,
            Jacobian.Start + first,
            overJacobian.Start + first,
            ends,
            inner,
            outer,
            faces);
        Gained.Inner += spoke.Entered * Volume[first + 1] * overJacobian[first + 1];
        Gained.Outer -= spoke.Left * Volume[last - 1] * overJacobian[last - 1];
    }
}
