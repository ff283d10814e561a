namespace Verb.Grid;

/// <summary>How values pass between the two grids, along the logarithm of momentum.</summary>
/// <param name="Cubic">A monotone cubic rather than a straight line.</param>
/// <param name="Logarithmic">In the logarithm of the values rather than the values.</param>
[Experimental("VerbInternal")]
public sealed record Interpolation(bool Cubic = true, bool Logarithmic = true);
