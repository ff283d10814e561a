using Verb.Analysis.Scoring;

namespace Verb.Analysis.Fitting;

/// <summary>What a fit found.</summary>
public sealed class FitResult
{
    internal FitResult() { }

    /// <summary>One for each free key: those of <see cref="Fit.Free"/>, then those of the table.</summary>
    public IReadOnlyList<FittedValue> Values { get; internal init; } = [];

    /// <summary>Between the errors of each two of <see cref="Values"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Correlations { get; internal init; } = [];

    /// <summary>One for each of <see cref="Fit.Observed"/>.</summary>
    public IReadOnlyList<FitScores> Scores { get; internal init; } = [];

    /// <summary>The cost at the start and after each step.</summary>
    public IReadOnlyList<double> Costs { get; internal init; } = [];

    /// <summary>Whether the fit ended because the cost no longer fell.</summary>
    public bool Converged { get; internal init; }

    /// <summary>The .ini file of a case with the fitted values.</summary>
    public string CasePath { get; internal init; } = "";

    [Experimental("VerbInternal")]
    public DateTime? StartTime { get; init; }
}

/// <summary>The scores against one file of observations.</summary>
public sealed class FitScores
{
    internal FitScores(FitData data, Score start, Score fitted, Score? heldOut)
    {
        Data = data;
        Start = start;
        Fitted = fitted;
        HeldOut = heldOut;
    }

    /// <summary>The file and its selection.</summary>
    public FitData Data { get; }

    /// <summary>Of the starting values, on the fitted period.</summary>
    public Score Start { get; }

    /// <summary>Of the fitted values, on the fitted period.</summary>
    public Score Fitted { get; }

    /// <summary>Of the fitted values, on the held-out period; null when the file has nothing there.</summary>
    public Score? HeldOut { get; }
}
