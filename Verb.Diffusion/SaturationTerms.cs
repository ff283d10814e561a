using Verb.Boundary;

namespace Verb.Diffusion;

/// <summary>How a density n bounds f.</summary>
[Experimental("VerbInternal")]
public enum SaturationKind
{
    /// <summary>The source is (n − f) over a timescale, where that is positive.</summary>
    Refill,

    /// <summary>f is lowered to n.</summary>
    Cap,

    /// <summary>The source stops where f has reached n.</summary>
    LimitSource,
}

/// <summary>The saturation of a plasmasphere. It acts at the start of each step.</summary>
/// <param name="Kind">The rule.</param>
/// <param name="Density">The density n of a full flux tube.</param>
/// <param name="Timescale">In days, for <see cref="SaturationKind.Refill"/>.</param>
[Experimental("VerbInternal")]
public sealed record SaturationTerms(SaturationKind Kind, UpdatableMatrix Density, UpdatableMatrix? Timescale = null);
