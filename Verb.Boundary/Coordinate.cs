namespace Verb.Boundary;

/// <summary>
/// One coordinate of every node of a matrix. Each value stands for <paramref name="Repeat"/> nodes in a row, so a limit
/// in L costs one test a shell.
/// </summary>
[Experimental("VerbInternal")]
public sealed record Coordinate(IMatrixData Data, int Repeat = 1)
{
    /// <summary>From one value per node, keeping one per run of equal values.</summary>
    public static Coordinate Of(double[] nodes)
    {
        int repeat = nodes.AsSpan().IndexOfAnyExcept(nodes[0]) is > 0 and int first ? first : nodes.Length;
        bool even = repeat > 1 && nodes.Length % repeat == 0;
        double[] values = new double[even ? nodes.Length / repeat : 0];
        for (int i = 0; even && i < values.Length; i++)
        {
            values[i] = nodes[i * repeat];
            even = !nodes.AsSpan(i * repeat, repeat).ContainsAnyExcept(values[i]);
        }

        return even ? new Coordinate(new FixedData(values), repeat) : new Coordinate(new FixedData(nodes));
    }
}

/// <summary>
/// A term is zero where the coordinate lies outside a range, ends included, that may move with time. Null is no bound.
/// </summary>
[Experimental("VerbInternal")]
public sealed record AxisLimit(Coordinate Coordinate, Func<double, double>? From, Func<double, double>? To);
