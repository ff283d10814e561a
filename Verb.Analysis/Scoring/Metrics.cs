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

    /// <summary>
    /// The symmetric signed percentage bias of Morley et al. (2018): 100 is a median ratio of 2, and −100 one of 1/2.
    /// </summary>
    public double SignedBiasPercent { get; init; } = double.NaN;

    /// <summary>The figures of one or more pairs of flux. Each observed flux must be above 0.</summary>
    public static Metrics Of(double[] observed, double[] modelled) => Of(observed, modelled, floor: 0);

    /// <summary>The same, with a flux that is added to both before the logarithm.</summary>
    public static Metrics Of(double[] observed, double[] modelled, double floor)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(floor);
        ArgumentOutOfRangeException.ThrowIfNotEqual(modelled.Length, observed.Length);
        double[] seen = Array.ConvertAll(observed, flux => Math.Log10(flux + floor));
        double[] made = Array.ConvertAll(modelled, flux => LogOfModelled(flux, floor));
        double[] errors = [.. made.Zip(seen, (model, real) => model - real)];
        double medianError = errors.Median();
        return new Metrics(
            seen.Length,
            Varies(seen) && Varies(made) ? MathNet.Numerics.Statistics.Correlation.Pearson(seen, made) : double.NaN,
            errors.Average(),
            100 * (Math.Pow(10, errors.Select(Math.Abs).Median()) - 1),
            Varies(seen) ? 1 - errors.Average(error => error * error) / seen.PopulationVariance() : double.NaN)
        {
            SignedBiasPercent = Math.CopySign(100 * (Math.Pow(10, Math.Abs(medianError)) - 1), medianError),
        };
    }

    internal static double LogOfModelled(double flux, double floor) => Math.Log10(Math.Max(flux, LeastFlux) + floor);

    /// <summary>An average of each figure over the series that have it, and the count of all their pairs.</summary>
    internal static Metrics Over(IReadOnlyList<Metrics> all, Func<IEnumerable<double>, double> average)
    {
        double Of(Func<Metrics, double> figure) => average(all.Select(figure).Where(value => !double.IsNaN(value)));
        return new Metrics(
            all.Sum(one => one.Count),
            Of(one => one.Correlation),
            Of(one => one.BiasDex),
            Of(one => one.SymmetricAccuracyPercent),
            Of(one => one.Skill))
        {
            SignedBiasPercent = Of(one => one.SignedBiasPercent),
        };
    }

    private static bool Varies(double[] values) => values.Max() - values.Min() > LeastSpread;
}
