using Verb.Boundary;

namespace Verb.Diffusion;

/// <summary>
/// Everything that acts within a shell, on the local grid. An axis takes part when it has boundaries and three nodes or
/// more; otherwise its terms, and the mixed ones, are off. Sources and losses act in any case.
/// </summary>
public sealed record LocalTerms
{
    /// <summary>Diffusion in pc, in MeV² per day.</summary>
    public UpdatableMatrix? Dpp { get; init; }

    /// <summary>The mixed coefficient, in MeV radians per day.</summary>
    public UpdatableMatrix? Dpa { get; init; }

    /// <summary>Diffusion in pitch angle, in radians² per day.</summary>
    public UpdatableMatrix? Daa { get; init; }

    /// <summary>The lowest and the highest energy. These hold at the corners.</summary>
    public Boundaries? Energy { get; init; }

    /// <summary>The lowest and the highest angle.</summary>
    public Boundaries? Angle { get; init; }

    /// <summary>Whether electrons in the dipole's loss cone are lost in a quarter of a bounce.</summary>
    public bool LossCone { get; init; }

    /// <summary>A rate of loss 1/τ, per day.</summary>
    public UpdatableMatrix? Loss { get; init; }

    /// <summary>PSD per day.</summary>
    public UpdatableMatrix? Source { get; init; }

    /// <summary>The rate of loss beyond the last closed drift shell, per day.</summary>
    [Experimental("VerbInternal")]
    public UpdatableMatrix? Magnetopause { get; init; }

    /// <summary>Equal backward Euler steps that a classic method takes within each step.</summary>
    [Experimental("VerbInternal")]
    public int SubSteps { get; init; } = 1;

    /// <summary>Whether the first and the last shell of each sector take part.</summary>
    [Experimental("VerbInternal")]
    public bool EndShells { get; init; } = true;
}
