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
    public Shape Shape { get; } = shape;

    public int Axis { get; } = axis;

    /// <summary>The nodes of a line.</summary>
    public int Size { get; } = AxesOf(shape)[axis].Size;

    /// <summary>The step in a field from a node to the next on its line.</summary>
    public int Stride { get; } = AxesOf(shape)[axis].Stride;

    public double[] Below { get; } = new double[shape.Nodes];

    public double[] Diagonal { get; } = [.. Enumerable.Repeat(1.0, shape.Nodes)];

    public double[] Above { get; } = new double[shape.Nodes];

    public double[] B { get; } = [.. Enumerable.Repeat(1.0, shape.Nodes)];

    public double[] C { get; } = new double[shape.Nodes];

    /// <summary>The sizes and strides of the two other axes, which choose a line.</summary>
    public (int Size, int Stride)[] Across() => [.. AxesOf(Shape).Where((_, other) => other != Axis)];

    private static (int Size, int Stride)[] AxesOf(Shape shape) =>
        [(shape.Ls, shape.NodesPerShell), (shape.Energies, shape.Angles), (shape.Angles, 1)];
}
