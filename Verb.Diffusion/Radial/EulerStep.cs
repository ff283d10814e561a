using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Radial;

/// <summary>One backward Euler step. Its row reads d g′ = g + inflow, so 1/d is kept and inflow/d is gained.</summary>
internal sealed class EulerStep<T>(RadialTile<T> tile) : IRadialStep<T>
    where T : unmanaged, IWide<T>
{
    private readonly TileFactors<T> factors = new(tile);
    private readonly TileFlows<T> tileFlows = new(tile);
    private readonly WideArray<T> gained = tile.NewArray();

    public RadialTile<T> Tile => tile;

    public bool Advance(WideArray<T> psd, double days, ref Flows flows)
    {
        factors.Factor(days);
        factors.Solve(psd);
        tileFlows.Account(psd, null, days, ref flows);
        return true;
    }

    public void Split(WideArray<T> psd, WideArray<T> kept, double days)
    {
        WideArray<T> down = tile.Down;
        WideArray<T> up = tile.Up;
        nint width = RadialTile<T>.Width;
        T step = days;
        for (nint i = tile.First, end = tile.End; i < end; i++)
        {
            kept[i] = 1 / (1 + step * (down[i] + up[i] + tile.Loss[i]));
            gained[i] = kept[i] * step * (down[i] * psd[i - width] + up[i] * psd[i + width] + tile.Source[i]);
        }

        gained.Span[tile.First..tile.End].CopyTo(psd.Span[tile.First..]);
    }
}
