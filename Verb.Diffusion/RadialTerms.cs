using Verb.Boundary;

namespace Verb.Diffusion;

/// <summary>Diffusion along L at fixed μ and K. It is off when L has fewer than three nodes.</summary>
/// <param name="Dll">Per day, on the radial grid.</param>
/// <param name="Boundaries">
/// At the inner and the outer shell, on the local grid; at the outer shell the grids are one.
/// </param>
public sealed record RadialTerms(UpdatableMatrix Dll, Boundaries Boundaries)
{
    /// <summary>The rate 1/τ, per day, on the radial grid.</summary>
    public UpdatableMatrix? Loss { get; init; }

    /// <summary>PSD per day, on the radial grid.</summary>
    [Experimental("VerbInternal")]
    public UpdatableMatrix? Source { get; init; }
}
