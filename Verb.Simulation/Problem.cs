using Verb.Diffusion;
using Verb.Grid;

namespace Verb.Simulation;

/// <summary>
/// A diffusion problem in memory. Every kind of case becomes one, and a program can build one with no file at all.
/// It is immutable, so any number of solvers can share it, on any threads.
/// </summary>
public sealed record Problem
{
    internal const double DefaultTolerance = 0.01;

    /// <summary>
    /// A belt in a dipole field that starts from <paramref name="initialPsd"/>, a field on the local grid. The
    /// array is kept, and must not change while the problem is in use.
    /// </summary>
    public Problem(BeltGrid grid, double[] initialPsd)
        : this(Mesh.Of(grid), initialPsd) { }

    [Experimental("VerbInternal")]
    public Problem(Mesh mesh, double[] initialPsd)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(initialPsd.Length, mesh.Shape.Nodes);
        Mesh = mesh;
        InitialField = initialPsd;
    }

    /// <summary>Radial diffusion; none when null.</summary>
    public RadialTerms? Radial { get; init; }

    /// <summary>Local diffusion, sources and losses; none when null.</summary>
    public LocalTerms? Local { get; init; }

    /// <summary>Drift in P and R, before diffusion; none when null.</summary>
    [Experimental("VerbInternal")]
    public ConvectionTerms? Convection { get; init; }

    /// <summary>A bound on f or on its source; none when null.</summary>
    [Experimental("VerbInternal")]
    public SaturationTerms? Saturation { get; init; }

    /// <summary>The discretisation.</summary>
    public Method Method { get; init; }

    /// <summary>The RMS relative error that <see cref="Method.Positive"/> allows a sub-step.</summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>The value to which f is raised at the end of each step; null for none.</summary>
    public double? Floor { get; init; }

    /// <summary>The time of the initial PSD.</summary>
    public double StartDay { get; init; }

    /// <summary>The grids of a belt in a dipole field; null for a VERB-4D folder, which has its own.</summary>
    public BeltGrid? Grid => Mesh.Belt;

    /// <summary>The node counts of a field.</summary>
    public Shape Shape => Mesh.Shape;

    /// <summary>f on <see cref="StartDay"/>, on the local grid.</summary>
    public ReadOnlySpan<double> InitialPsd => InitialField;

    [Experimental("VerbInternal")]
    public Mesh Mesh { get; }

    internal double[] InitialField { get; private init; }

    /// <summary>The stages that a program added, in the order in which they act.</summary>
    internal IReadOnlyList<(string Name, Func<IStage> Create)> AddedStages { get; private init; } = [];

    /// <summary>Whether the floor is also applied before each stage, as VERB-4D does.</summary>
    [Experimental("VerbInternal")]
    public bool FloorBetweenStages { get; init; }

    [Experimental("VerbInternal")]
    public Interpolation Interpolation { get; init; } = new();

    /// <summary>
    /// The same problem, starting from a copy of other values. A face that is held keeps these values, not the old.
    /// </summary>
    public Problem WithInitialPsd(ReadOnlySpan<double> psd)
    {
        if (psd.Length != Shape.Nodes)
        {
            throw new ArgumentException($"Expected {Shape} = {Shape.Nodes} values, found {psd.Length}.", nameof(psd));
        }

        return this with { InitialField = psd.ToArray() };
    }

    /// <summary>
    /// The same problem with one more stage, which acts in each step after diffusion and the stages added before it.
    /// </summary>
    /// <param name="name">
    /// The name of its flow in the budget: ASCII letters, digits and underscores, and no other column's name.
    /// </param>
    /// <param name="create">Makes a new instance; each solver calls it once.</param>
    public Problem WithStage(string name, Func<IStage> create)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(create);
        if (!name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
        {
            throw new ArgumentException($"Expected letters, digits and underscores, found \"{name}\".", nameof(name));
        }

        if (FlowNames.IsTaken(name) || AddedStages.Any(stage => stage.Name == name))
        {
            throw new ArgumentException($"The budget already has a column \"{name}\".", nameof(name));
        }

        return this with { AddedStages = [.. AddedStages, (name, create)] };
    }
}
