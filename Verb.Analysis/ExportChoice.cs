namespace Verb.Analysis;

/// <summary>Which part of a run is exported: the options of <c>verb export</c>.</summary>
public sealed record ExportChoice
{
    /// <summary>Earlier outputs are left out.</summary>
    public double FromDay { get; init; } = double.NegativeInfinity;

    /// <summary>Later outputs are left out.</summary>
    public double ToDay { get; init; } = double.PositiveInfinity;

    /// <summary>One output in this many is taken.</summary>
    public int Every { get; init; } = 1;

    /// <summary>In place of the three above: days at which f is interpolated between the outputs.</summary>
    public IReadOnlyList<double>? Days { get; init; }

    /// <summary>The shells of a .csv slice; when null, those of the grid.</summary>
    public IReadOnlyList<double>? Ls { get; init; }

    /// <summary>The energies of a .csv slice; when null, those of the nearest shell.</summary>
    public IReadOnlyList<double>? EnergiesMeV { get; init; }

    /// <summary>The angles of a .csv slice; when null, those of the nearest shell.</summary>
    public IReadOnlyList<double>? AnglesDegrees { get; init; }
}
