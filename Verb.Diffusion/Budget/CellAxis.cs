namespace Verb.Diffusion.Budget;

/// <summary>
/// How one axis is cut into cells, one round each node. A node that a boundary row sets has no cell. With
/// <paramref name="HalfCells"/>, a node on a face with a slope condition has an equation of its own, and half a cell.
/// </summary>
[Experimental("VerbInternal")]
public sealed record CellAxis(int Size, Faces? Faces, bool HalfCells)
{
    public bool HasCell(int i) => Faces is null || (i > 0 && i < Size - 1) || IsHalfCell(i);

    public bool IsHalfCell(int i) =>
        HalfCells && Faces is not null && ((i == 0 && Faces.Lower.IsSlope) || (i == Size - 1 && Faces.Upper.IsSlope));

    /// <summary>A lone node counts per unit of its coordinate.</summary>
    public double Width(ReadOnlySpan<double> nodes, int i)
    {
        if (Size == 1)
        {
            return 1;
        }

        return HasCell(i) ? Math.Abs(nodes[Math.Min(i + 1, Size - 1)] - nodes[Math.Max(i - 1, 0)]) / 2 : 0;
    }

    /// <summary>
    /// The step to the neighbour that has a quarter's share in the mean over a half cell; else zero. The mean matters
    /// at 90 degrees, where the Jacobian vanishes on the node but not in its cell.
    /// </summary>
    public int Inward(int i)
    {
        if (!IsHalfCell(i))
        {
            return 0;
        }

        return i == 0 ? 1 : -1;
    }
}
