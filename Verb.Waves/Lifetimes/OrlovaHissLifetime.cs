namespace Verb.Waves.Lifetimes;

/// <summary>
/// Lifetimes against plasmaspheric hiss: Orlova et al. (2016). L is held to 1.5 to 5.5, and the energy to 1 keV to 10
/// MeV.
/// </summary>
[Experimental("VerbInternal")]
public static class OrlovaHissLifetime
{
    /// <summary>log10 of the lifetime in days. Row i and column j multiply L to the i and log10 E to the j.</summary>
    private static readonly double[][] Fit =
    [
        [77.323, -55.754, 8.9067, 1.5189, -0.22182, 0.0063218],
        [-92.641, 48.981, -3.3326, -0.85916, 0.034318],
        [44.497, -15.711, 0.31889, 0.097248],
        [-10.704, 2.2546],
        [1.294, -0.12192],
        [-0.062765],
    ];

    private static readonly double MeanOverMlt = Enumerable.Range(0, 240).Average(i => OfMlt((i + 0.5) / 10));

    public static LifetimeModel Model { get; } =
        new(
            (l, energyMeV) => MeanOverMlt / Days(l, energyMeV),
            kp => Math.Pow(10, 2.598 + 0.2321 * kp - 0.01414 * kp * kp) / 1315,
            HighestKp: 5);

    /// <summary>Infinite below the energy at which hiss resonates.</summary>
    private static double Days(double l, double energyMeV)
    {
        l = Math.Clamp(l, 1.5, 5.5);
        double e = Math.Clamp(Math.Log10(energyMeV), -3, 1);
        double logDays = 0;
        for (int i = 0; i < Fit.Length; i++)
        {
            logDays += Math.Pow(l, i) * MathNet.Numerics.Polynomial.Evaluate(e, Fit[i]);
        }

        return e < 0.1328 * l * l - 2.1463 * l + 3.7857 ? double.PositiveInfinity : Math.Pow(10, logDays);
    }

    private static double OfMlt(double hours) =>
        Math.Pow(10, 2.080 + 0.1773 * hours - 0.007338 * hours * hours) / 782.3;
}
