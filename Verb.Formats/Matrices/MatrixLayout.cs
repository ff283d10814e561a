using Verb.Boundary;

namespace Verb.Formats.Matrices;

/// <summary>One axis of a matrix.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Size">The count of nodes along it.</param>
/// <param name="At">The coordinate of a node of the matrix; NaN where any value is to pass.</param>
[Experimental("VerbInternal")]
public sealed record MatrixAxis(string Name, int Size, Func<int, double> At)
{
    /// <summary>
    /// The coordinate as limits see it, where that is known better than by asking <see cref="At"/> for every node.
    /// </summary>
    public Func<Coordinate>? ForLimits { get; init; }
}

/// <summary>The nodes on which a matrix file must lie: a field, or a face of one.</summary>
[Experimental("VerbInternal")]
public sealed class MatrixLayout
{
    private readonly Lazy<Coordinate>[] coordinates;
    private readonly (double Relative, double Absolute) tolerance;

    /// <summary>Takes how far a file's coordinate may lie from the grid's, and the axes, slowest first.</summary>
    public MatrixLayout((double Relative, double Absolute) tolerance, params MatrixAxis[] axes)
    {
        this.tolerance = tolerance;
        Axes = axes;
        Sizes = Array.ConvertAll(axes, axis => axis.Size);
        Length = Stride(-1);
        coordinates = Array.ConvertAll(
            axes,
            axis => new Lazy<Coordinate>(axis.ForLimits ?? (() => Coordinate.Of(Sample(axis)))));
    }

    public MatrixAxis[] Axes { get; }

    public int[] Sizes { get; }

    public int Length { get; }

    /// <summary>
    /// Layouts that a refused file may fit, each with the words that follow "the file's" in the advice. They are made
    /// only when a file is refused.
    /// </summary>
    public IEnumerable<(string Advice, MatrixLayout Layout)> Alternatives { get; init; } = [];

    public string AxisNames => string.Join(", ", Axes.Select(axis => axis.Name));

    public Coordinate CoordinateOf(int axis) => coordinates[axis].Value;

    /// <summary>The layout of the first or the last nodes along an axis.</summary>
    public MatrixLayout Face(int axis, bool upper)
    {
        int stride = Stride(axis);
        int size = Sizes[axis];
        int Node(int onFace) => (onFace / stride * size + (upper ? size - 1 : 0)) * stride + onFace % stride;
        return new(
            tolerance,
            [
                .. Axes.Where((_, i) => i != axis)
                    .Select(kept => new MatrixAxis(kept.Name, kept.Size, node => kept.At(Node(node)))),
            ])
        {
            Alternatives = Alternatives.Select(other => (other.Advice, other.Layout.Face(axis, upper))),
        };
    }

    public MatrixLayout With(int axis, MatrixAxis other) =>
        new(tolerance, [.. Axes.Select((kept, i) => i == axis ? other : kept)]);

    public bool Agree(double found, double expected) =>
        !(Math.Abs(found - expected) > tolerance.Relative * Math.Abs(expected) + tolerance.Absolute);

    /// <summary>Where a node lies, for a message.</summary>
    public string Describe(int node) =>
        string.Join(
            ", ",
            Axes.Select(
                (axis, i) =>
                    axis.At(node) is var at && double.IsNaN(at)
                        ? $"{axis.Name} node {node / Stride(i) % axis.Size + 1}"
                        : $"{axis.Name} = {at:G5}"));

    public override string ToString() => $"{string.Join(" x ", Sizes)} nodes ({AxisNames})";

    private int Stride(int axis) => Sizes.Skip(axis + 1).Aggregate(1, (product, size) => product * size);

    private double[] Sample(MatrixAxis axis)
    {
        double[] values = new double[Length];
        for (int node = 0; node < values.Length; node++)
        {
            values[node] = axis.At(node);
        }

        return values;
    }
}
