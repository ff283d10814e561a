using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Radial;

/// <summary>A way to take a tile of lines through time. Each thread has its own.</summary>
internal interface IRadialStep<T>
    where T : unmanaged, IWide<T>
{
    RadialTile<T> Tile { get; }

    /// <summary>Advances <paramref name="psd"/> in place; false when that missed its tolerance.</summary>
    bool Advance(WideArray<T> psd, double days, ref Flows flows);

    /// <summary>
    /// Splits the result of the last step, in the rows that have cells, into a share <paramref name="kept"/> of the old
    /// value and what flowed in, which takes the result's place.
    /// </summary>
    void Split(WideArray<T> psd, WideArray<T> kept, double days);
}
