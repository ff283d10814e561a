using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Radial;

/// <summary>
/// A backward Euler step of a tile, by the Thomas algorithm. The factors are not kept from step to step: reading them
/// back from memory takes as long as computing them in the cache.
/// </summary>
internal sealed class TileFactors<T>(RadialTile<T> tile)
    where T : unmanaged, IWide<T>
{
    private readonly WideArray<T> inverse = tile.NewArray();
    private readonly WideArray<T> carried = tile.NewArray();
    private readonly bool lowerRow = tile.Terms.Faces.Lower.IsSlope && !tile.Terms.Cells.HalfCells;
    private readonly bool upperRow = tile.Terms.Faces.Upper.IsSlope && !tile.Terms.Cells.HalfCells;
    private readonly bool lowerCell = tile.Terms.Faces.Lower.IsSlope && tile.Terms.Cells.HalfCells;
    private readonly bool upperCell = tile.Terms.Faces.Upper.IsSlope && tile.Terms.Cells.HalfCells;
    private double days;

    private static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => RadialTile<T>.Width;
    }

    public void Factor(double stepDays)
    {
        WideArray<T> down = tile.Down;
        WideArray<T> up = tile.Up;
        WideArray<T> loss = tile.Loss;
        WideArray<T> inverse = this.inverse;
        WideArray<T> carried = this.carried;
        days = stepDays;
        T step = stepDays;

        // Eliminating from the inside out leaves each row as f[i] = its right-hand side + carried[i] f[i + 1].
        carried.Span.Slice(tile.First - Width, Width).Fill(lowerRow ? 1 : 0);
        for (nint i = tile.First, end = tile.End; i < end; i++)
        {
            T reciprocal = 1 / (1 + step * (down[i] * (1 - carried[i - Width]) + up[i] + loss[i]));
            inverse[i] = reciprocal;
            carried[i] = step * up[i] * reciprocal;
        }
    }

    /// <summary>Steps <paramref name="f"/> in place. An end of fixed value keeps the value that it has.</summary>
    public void Solve(WideArray<T> f)
    {
        WideArray<T> down = tile.Down;
        WideArray<T> source = tile.Source;
        WideArray<T> inverse = this.inverse;
        WideArray<T> carried = this.carried;
        nint first = tile.First;
        nint end = tile.End;
        T step = days;

        // An end with a slope is either a row "f less its neighbour = value", or a half cell with an inflow.
        for (nint v = 0; v < Width && (lowerRow || lowerCell || upperCell); v++)
        {
            f[first - Width + v] = lowerRow ? tile.LowerEnd[v] : f[first - Width + v];
            f[first + v] += lowerCell ? step * tile.LowerEnd[v] : 0;
            f[end - Width + v] += upperCell ? step * tile.UpperEnd[v] : 0;
        }

        // The sweep outward.
        for (nint i = first; i < end; i++)
        {
            f[i] = T.MultiplyAdd(step, T.MultiplyAdd(down[i], f[i - Width], source[i]), f[i]) * inverse[i];
        }

        for (nint i = end; i < end + Width && upperRow; i++)
        {
            f[i] = (f[i - Width] + tile.UpperEnd[i - end]) / (1 - carried[i - Width]);
        }

        // The sweep back inward.
        for (nint i = end - 1; i >= first - Width; i--)
        {
            f[i] = T.MultiplyAdd(carried[i], f[i + Width], f[i]);
        }
    }
}
