using Verb.Boundary;
using Verb.Grid;

namespace Verb.Formats.Verb4D;

/// <summary>
/// Collects P or R shell by shell. It keeps one value a shell, unless it meets a shell within which they differ.
/// </summary>
internal sealed class ShellCoordinate(Shape shape)
{
    private readonly List<double> values = [];
    private int repeat = shape.NodesPerShell;

    public void Add(ReadOnlySpan<double> shell)
    {
        if (repeat > 1 && shell.ContainsAnyExcept(shell[0]))
        {
            double[] perShell = [.. values];
            values.Clear();
            values.AddRange(perShell.SelectMany(value => Enumerable.Repeat(value, shape.NodesPerShell)));
            repeat = 1;
        }

        values.AddRange(repeat > 1 ? shell[..1] : shell);
    }

    public Coordinate ToCoordinate() => new(new FixedData([.. values]), repeat);
}
