namespace Verb.Analysis.Fitting.Keys;

/// <summary>
/// A key that is fitted. The search works on its scaled value: the distance from the prior's centre in widths of the
/// prior, which is of one size for all keys.
/// </summary>
/// <param name="Name">Its proper name.</param>
/// <param name="Start">The case's value.</param>
/// <param name="Min">The lower bound.</param>
/// <param name="Max">The upper bound.</param>
/// <param name="IsLog">Whether it is varied in log10. Then the width and the step are in dex.</param>
/// <param name="Prior">The centre of the prior.</param>
/// <param name="Sigma">The width of the prior.</param>
/// <param name="Step">The step of the difference that gives its derivative.</param>
[Experimental("VerbInternal")]
public sealed record FreeKey(
    string Name,
    double Start,
    double Min,
    double Max,
    bool IsLog,
    double Prior,
    double Sigma,
    double Step)
{
    /// <summary>In widths of the prior; above the rounding of a value.</summary>
    private const double BoundSlack = 1e-6;

    public double Scaled(double value) => (IsLog ? Math.Log10(value) - Math.Log10(Prior) : value - Prior) / Sigma;

    /// <summary>Within the bounds, and with few enough digits to be read in a case file.</summary>
    public double ValueAt(double scaled)
    {
        double value = IsLog ? Prior * Math.Pow(10, scaled * Sigma) : Prior + scaled * Sigma;
        return Math.Clamp(double.Parse($"{value:G9}"), Min, Max);
    }

    public bool IsOnBound(double value) =>
        Scaled(value) - Scaled(Min) < BoundSlack || Scaled(Max) - Scaled(value) < BoundSlack;

    /// <summary>The values a step up and a step down, as far as the bounds leave room; the better first.</summary>
    public double[] Neighbours(double value)
    {
        double scaled = Scaled(value);
        double step = Step / Sigma;
        double[] both = [ValueAt(scaled + step), ValueAt(scaled - step)];
        return Array.FindAll(both, other => Math.Abs(Scaled(other) - scaled) > step / 2);
    }
}
