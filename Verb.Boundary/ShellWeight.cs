namespace Verb.Boundary;

/// <summary>
/// A factor on a term that is the same all over a shell, such as the share of a drift orbit inside the plasmapause.
/// </summary>
/// <param name="L">The L of each shell, in the order of the field.</param>
/// <param name="At">The factor, a pure function of the day and L. It is asked once a shell and update.</param>
[Experimental("VerbInternal")]
public sealed record ShellWeight(double[] L, Func<double, double, double> At);
