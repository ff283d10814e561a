using Verb.Diffusion;
using Verb.Grid;

namespace Verb.Simulation;

/// <summary>
/// A diffusion problem in memory. Every kind of case becomes one, and a program can build one with no file at all.
/// </summary>
public sealed record Problem
{
    internal const double DefaultTolerance = 0.01;

    /// <summary>
    /// A belt in a dipole field that starts from <paramref name="initialPsd"/>, a field on the local grid.
    /// </summary>
    public Problem(BeltGrid grid, double[] initialPsd)
        : this(Mesh.Of(grid), initialPsd) { }

    internal Problem(Mesh mesh, double[] initialPsd)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(initialPsd.Length, mesh.Shape.Nodes);
        Mesh = mesh;
        InitialPsd = initialPsd;
    }

    /// <summary>Radial diffusion; none when null.</summary>
    public RadialTerms? Radial { get; init; }

    /// <summary>Local diffusion, sources and losses; none when null.</summary>
    public LocalTerms? Local { get; init; }

    /// <summary>The discretisation.</summary>
    public Method Method { get; init; }

    /// <summary>The RMS relative error that <see cref="Method.Positive"/> allows a sub-step.</summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>The value to which f is raised at the end of each step; null for none.</summary>
    public double? Floor { get; init; }

    /// <summary>The time of the initial PSD.</summary>
    public double StartDay { get; init; }

    internal Mesh Mesh { get; }

    internal double[] InitialPsd { get; }

    /// <summary>Whether the floor is also applied before each stage, as VERB-4D does.</summary>
    internal bool FloorBetweenStages { get; init; }

    internal Interpolation Interpolation { get; init; } = new();
}
