namespace Verb.Boundary;

/// <summary>One line of a .tab file: data, times a scale that is a function of the day, within limits.</summary>
internal sealed record MatrixTerm(IMatrixData Data, Func<double, double>? Scale = null, params AxisLimit[] Limits)
{
    public MatrixTerm Times(Func<double, double> factor) =>
        this with
        {
            Scale = Scale is { } scale ? day => scale(day) * factor(day) : factor,
        };

    public MatrixTerm Within(AxisLimit limit) => this with { Limits = [.. Limits, limit] };
}
