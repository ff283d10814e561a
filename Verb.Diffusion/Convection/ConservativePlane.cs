using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// The conservative scheme, split as by Strang (1968): half a sub-step along R, then whole ones along P and R in turn,
/// and the other half along R at the end. Only the distinct sectors are moved, and the last copies the first.
/// </summary>
internal sealed class ConservativePlane<T> : DriftPlane<T>
    where T : unmanaged, IWide<T>
{
    private readonly RingSweep<T> alongP;
    private readonly SpokeSweep<T>? alongR;
    private readonly WideArray<T> result;
    private readonly WideArray<T> volumeOverJacobian;
    private readonly int distinctSectors;

    public ConservativePlane(ConvectionOperator terms, CellBudget budget)
        : base(terms, budget)
    {
        distinctSectors = terms.Turns ? Sectors - 1 : Sectors;
        result = new WideArray<T>(Psd.Length);
        volumeOverJacobian = new WideArray<T>(Psd.Length);
        alongP = new RingSweep<T>(terms, distinctSectors, volumeOverJacobian);
        alongR = terms.Ends is null
            ? null
            : new SpokeSweep<T>(terms, distinctSectors, volumeOverJacobian, Inner, Outer);
    }

    public override void Drift(bool first)
    {
        alongR?.Advance(first ? SpokePart.FirstHalf : SpokePart.Whole, Psd, ref Gained);
        alongP.Advance(Psd, ref Gained);
        RepeatFirstSector(Psd);
    }

    /// <summary>Between its sub-steps the plane holds G f, which is all that the sweeps need.</summary>
    protected override void Prepare()
    {
        int repeated = distinctSectors * Rings;
        for (int i = 0; i < Psd.Length; i++)
        {
            T volume = repeated + i < Psd.Length ? Volume[i] + Volume[repeated + i] : Volume[i];
            volumeOverJacobian[i] = volume / Jacobian[i];
            Psd[i] *= Jacobian[i];
        }

        alongP.Prepare(Days, VP, Jacobian, Loss, Source);
        alongR?.Prepare(Days, VR, Jacobian);
    }

    protected override double ScaleOfPsd(int shell, int lane) => Jacobian.At(shell, lane);

    protected override WideArray<T> Result(ref DriftFlows<T> total)
    {
        Psd.Span.CopyTo(result.Span);
        alongR?.Advance(SpokePart.LastHalf, result, ref total);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] /= Jacobian[i];
        }

        alongR?.SetEnds(result);
        RepeatFirstSector(result);
        return result;
    }

    private void RepeatFirstSector(WideArray<T> plane)
    {
        if (Terms.Turns)
        {
            plane.Span[..Rings].CopyTo(plane.Span[^Rings..]);
        }
    }
}
