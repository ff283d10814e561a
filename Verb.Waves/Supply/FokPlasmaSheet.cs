namespace Verb.Waves.Supply;

/// <summary>
/// How the energetic electrons of the plasma sheet follow the solar wind: the outer boundary of the Radiation Belt
/// Environment model of Fok et al. It is a kappa distribution with κ = 3, whose tail goes as the density times the
/// characteristic energy to κ − ½.
/// </summary>
[Experimental("VerbInternal")]
public static class FokPlasmaSheet
{
    /// <summary>From the solar wind to the plasma sheet.</summary>
    public const double DelayDays = 2.0 / 24;

    /// <summary>The energy would reach zero at 150 km/s; no real wind is as slow as this.</summary>
    private const double LeastSpeed = 200;

    /// <summary>
    /// The tail relative to that in a nominal wind of 400 km/s and 5 protons per cm³. The pressure, in nPa, gives the
    /// density.
    /// </summary>
    public static double Factor(double speedKmPerSecond, double pressure)
    {
        double speed = Math.Max(speedKmPerSecond, LeastSpeed);
        return Tail(speed, pressure / (2e-6 * speed * speed)) / Tail(400, 5);
    }

    private static double Tail(double speed, double density) =>
        (0.02 * density + 0.316) * Math.Pow(0.016 * speed - 2.4, 2.5);
}
