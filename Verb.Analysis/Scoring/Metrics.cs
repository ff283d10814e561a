using MathNet.Numerics.Statistics;

namespace Verb.Analysis.Scoring;

/// <summary>
/// How well modelled flux meets observed flux. All are of log10 flux; one that is not defined is NaN.
/// </summary>
/// <param name="Count">The pairs.</param>
/// <param name="Correlation">Pearson's.</param>
/// <param name="BiasDex">The mean of log10(model / observed).</param>
/// <param name="SymmetricAccuracyPercent">The median symmetric accuracy: 100 is a typical factor of 2.</param>
/// <param name="Skill">
/// 1 − the mean square error over that of the observed mean: 1 is perfect, and 0 no better than that mean.
/// </param>
public sealed record Metrics(
    int Count,
    double Correlation,
    double BiasDex,
    double SymmetricAccuracyPercent,
    double Skill)
{
    /// <summary>
    /// A model without electrons counts as this flux, so that its error is large rather than left out.
    /// </summary>
    internal const double LeastFlux = 1e-21;

    /// <summary>Values of log10 flux that differ by less than this are rounding, and have no correlation.</summary>
    private const double LeastSpread = 1e-9;

    /// <summary>The figures of one or more pairs of flux. Each observed flux must be above 0.</summary>
    public static Metrics Of(double[] observed, double[] modelled)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(modelled.Length, observed.Length);
        double[] seen = Array.ConvertAll(observed, Math.Log10);
        double[] made = Array.ConvertAll(modelled, flux => Math.Log10(Math.Max(flux, LeastFlux)));
        double[] errors = [.. made.Zip(seen, (model, real) => model - real)];
        return new Metrics(
            seen.Length,
            Varies(seen) && Varies(made) ? MathNet.Numerics.Statistics.Correlation.Pearson(seen, made) : double.NaN,
            errors.Average(),
            100 * (Math.Pow(10, errors.Select(Math.Abs).Median()) - 1),
            Varies(seen) ? 1 - errors.Average(error => error * error) / seen.PopulationVariance() : double.NaN);
    }

    /// <summary>The median of each figure over the series that have it, and the count of all their pairs.</summary>
    internal static Metrics Median(IReadOnlyList<Metrics> all)
    {
        double Of(Func<Metrics, double> figure) => all.Select(figure).Where(value => !double.IsNaN(value)).Median();
        return new Metrics(
            all.Sum(one => one.Count),
            Of(one => one.Correlation),
            Of(one => one.BiasDex),
            Of(one => one.SymmetricAccuracyPercent),
            Of(one => one.Skill));
    }

    private static bool Varies(double[] values) => values.Max() - values.Min() > LeastSpread;
}
