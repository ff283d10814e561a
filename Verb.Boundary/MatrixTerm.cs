namespace Verb.Boundary;

/// <summary>One line of a .tab file: data, times a scale that is a function of the day, within limits.</summary>
[Experimental("VerbInternal")]
public sealed record MatrixTerm(IMatrixData Data, Func<double, double>? Scale = null, params AxisLimit[] Limits)
{
    /// <summary>A further factor for each shell; null for none. A shell whose weight is zero costs nothing.</summary>
    public ShellWeight? Weight { get; private init; }

    public bool IsConstant => Data is FixedData && Scale is null && Limits.Length == 0 && Weight is null;

    /// <summary>
    /// A term whose values <paramref name="fill"/>(day, values) writes, all of them, for each new day. It must keep no
    /// state, since many solvers call it at once.
    /// </summary>
    public static MatrixTerm OfDay(int length, Action<double, double[]> fill) =>
        new(new DrivenData(length, day => day, fill));

    public MatrixTerm Times(Func<double, double> factor)
    {
        if (Scale is not { } scale)
        {
            return this with { Scale = factor };
        }

        return this with { Scale = day => scale(day) * factor(day) };
    }

    public MatrixTerm Within(AxisLimit limit) => this with { Limits = [.. Limits, limit] };

    /// <summary>The term times <paramref name="weight"/>(day, L) on each of the shells <paramref name="ls"/>.</summary>
    public MatrixTerm Weighted(ReadOnlySpan<double> ls, Func<double, double, double> weight)
    {
        if (ls.Length == 0 || Data.Length % ls.Length != 0)
        {
            throw new ArgumentException($"Expected shells that divide {Data.Length} values, found {ls.Length}.");
        }

        if (Weight is not { } earlier)
        {
            return this with { Weight = new ShellWeight(ls.ToArray(), weight) };
        }

        if (!ls.SequenceEqual(earlier.L))
        {
            throw new ArgumentException("Expected the shells of the term's earlier weight.");
        }

        return this with { Weight = earlier with { At = (day, l) => earlier.At(day, l) * weight(day, l) } };
    }
}
