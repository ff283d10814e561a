using Verb.Analysis.Sweeps;

namespace Verb.Analysis.Fitting.Members;

/// <summary>Which case a member runs, and at which observations its flux is taken.</summary>
[Experimental("VerbInternal")]
public enum MemberKind
{
    Fitted,
    Coarse,
    HeldOut,
}

/// <summary>One run of a fit, with a value for each free key.</summary>
[Experimental("VerbInternal")]
public sealed record FitMember(MemberKind Kind, double[] Values)
{
    /// <summary>The same for the same run, whenever the search comes to it.</summary>
    public string Name() => Fingerprints.OfLines([$"{Kind}", .. Values.Select(value => $"{value}")]);
}
