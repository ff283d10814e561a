using Verb.Boundary;

namespace Verb.Diffusion;

/// <summary>How drifts are discretised.</summary>
[Experimental("VerbInternal")]
public enum ConvectionMethod
{
    /// <summary>VERB-4D's scheme, with its answers.</summary>
    Original,

    /// <summary>In flux form and positive, with whole-cell shifts along P.</summary>
    Conservative,
}

/// <summary>
/// Drift along P and R at fixed V and K. Both axes are evenly spaced, and the last sector repeats the first. An axis
/// takes part when it has three nodes or more.
/// </summary>
/// <param name="SectorStep">ΔP.</param>
/// <param name="ShellStep">ΔR.</param>
/// <param name="VP">The velocity along P, per day.</param>
/// <param name="VR">The velocity along R, per day.</param>
/// <param name="Jacobian">G, above zero: the drift conserves G f.</param>
[Experimental("VerbInternal")]
public sealed record ConvectionTerms(
    double SectorStep,
    double ShellStep,
    UpdatableMatrix VP,
    UpdatableMatrix VR,
    UpdatableMatrix Jacobian)
{
    public ConvectionMethod Method { get; init; }

    /// <summary>The inner and the outer R. Without them there is no drift along R.</summary>
    public Boundaries? Ends { get; init; }

    /// <summary>A rate of loss 1/τ, per day.</summary>
    public UpdatableMatrix? Loss { get; init; }

    /// <summary>PSD per day.</summary>
    public UpdatableMatrix? Source { get; init; }

    public DragTerms? Drag { get; init; }

    /// <summary>Whether local diffusion holds the first V at the values that convection left there.</summary>
    public bool GivesLowerV { get; init; }

    /// <summary>Likewise the last V.</summary>
    public bool GivesUpperV { get; init; }
}

/// <summary>Coulomb drag along V, which must be positive and rise. It conserves √V f.</summary>
/// <param name="VV">The velocity along V, per day.</param>
/// <param name="Ends">The values at the first and the last V.</param>
[Experimental("VerbInternal")]
public sealed record DragTerms(UpdatableMatrix VV, Boundaries Ends);
