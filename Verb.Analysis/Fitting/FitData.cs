using Verb.Analysis.Scoring;

namespace Verb.Analysis.Fitting;

/// <summary>A file of observations, as a fit uses it.</summary>
/// <param name="Path">Any file that <c>verb score</c> takes.</param>
public sealed record FitData(string Path)
{
    /// <summary>A factor of 2, which is about how closely a good model of the belt follows a satellite.</summary>
    [Experimental("VerbInternal")]
    public const double DefaultErrorDex = 0.3;

    /// <summary>Which of its observations count, and their floor.</summary>
    public ScoreChoice Choice { get; init; } = new();

    /// <summary>The error of one observation in log10 flux. Halving it gives the file four times the weight.</summary>
    public double ErrorDex { get; init; } = DefaultErrorDex;
}
