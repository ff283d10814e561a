namespace Verb.Grid;

/// <summary>
/// An implicit step along one axis as A f(new) = B f(old) + C, with A tridiagonal and B diagonal. Each node has one
/// row, so each array is a field. The rows start out leaving f as it is.
/// </summary>
/// <param name="shape">The grid.</param>
/// <param name="axis">0 for L, 1 for energy and 2 for the angle.</param>
[Experimental("VerbInternal")]
public sealed class LineRows(Shape shape, int axis)
{
    public Shape Shape => shape;

    public int Axis => axis;

    /// <summary>The nodes of a line.</summary>
    public int Size => ((int[])[shape.Ls, shape.Energies, shape.Angles])[axis];

    /// <summary>The step in a field from a node to the next on its line.</summary>
    public int Stride => ((int[])[shape.NodesPerShell, shape.Angles, 1])[axis];

    public double[] Below { get; } = new double[shape.Nodes];

    public double[] Diagonal { get; } = [.. Enumerable.Repeat(1.0, shape.Nodes)];

    public double[] Above { get; } = new double[shape.Nodes];

    public double[] B { get; } = [.. Enumerable.Repeat(1.0, shape.Nodes)];

    public double[] C { get; } = new double[shape.Nodes];
}
