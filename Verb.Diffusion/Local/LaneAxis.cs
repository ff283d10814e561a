using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>
/// The spacing of energy or angle in each lane, with the axis's cells. Gaps are signed, so an axis may fall.
/// </summary>
internal sealed class LaneAxis<T>
    where T : unmanaged, IWide<T>
{
    private readonly WideArray<T> gaps;
    private readonly WideArray<T> overGaps;
    private readonly WideArray<T> widths;

    public LaneAxis(CellAxis cells, double[] coordinates, ReadOnlySpan<int> shellOfLane)
    {
        Cells = cells;
        Size = cells.Size;
        widths = new WideArray<T>(cells.Size);
        gaps = new WideArray<T>(Size + 1).Cleared();
        overGaps = new WideArray<T>(Size + 1).Cleared();
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            ReadOnlySpan<double> nodes = coordinates.AsSpan(shellOfLane[lane] * Size, Size);
            for (int i = 0; i < Size; i++)
            {
                widths.At(i, lane) = cells.Width(nodes, i);
                if (i > 0 && Faces is not null)
                {
                    gaps.At(i, lane) = nodes[i] - nodes[i - 1];
                    overGaps.At(i, lane) = 1 / gaps.At(i, lane);
                }
            }
        }

        Direction = T.IfLess(gaps[1], 0, -1, 1);
    }

    public CellAxis Cells { get; }

    /// <summary>Null when the axis takes no part; every gap and its reciprocal is then zero.</summary>
    public Faces? Faces => Cells.Faces;

    public int Size { get; }

    /// <summary>1 where the axis rises, −1 where it falls.</summary>
    public T Direction { get; }

    /// <summary>The first node that is not on a face, and the one past the last.</summary>
    public (int First, int End) Interior => Faces is null ? (0, Size) : (1, Size - 1);

    /// <summary>From node i − 1 to node i; zero beyond the ends.</summary>
    public T Gap(int i) => gaps[i];

    public T OverGap(int i) => overGaps[i];

    public T Width(int i) => widths[i];
}
