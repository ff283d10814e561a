namespace Verb.Waves.Drifts;

/// <summary>
/// The drift across a dipole in the corotation field and the shielded convection field of Volland (1973) and Stern
/// (1975), whose potential goes as R² sin P. P is the angle from midnight, eastward, and R is in Earth radii. The drift
/// is corotation plus <see cref="Strength"/> times a pattern, and keeps 1/R − a R² sin P.
/// </summary>
[Experimental("VerbInternal")]
public static class VollandStern
{
    /// <summary>One turn a day, since P is measured from midnight.</summary>
    public const double CorotationPerDay = Math.Tau;

    /// <summary>The corotation potential times R, in kV.</summary>
    private const double CorotationKilovolts = 92;

    /// <summary>
    /// a, the convection field of Maynard and Chen (1975) over that of corotation, per cubed Earth radius.
    /// </summary>
    public static double Strength(double kp) =>
        0.045 / Math.Pow(1 - 0.159 * kp + 0.0093 * kp * kp, 3) / CorotationKilovolts;

    /// <summary>Radians per day, for a = 1.</summary>
    public static double AlongP(double p, double r) => CorotationPerDay * 2 * Math.Pow(r, 3) * Math.Sin(p);

    /// <summary>Earth radii per day, for a = 1.</summary>
    public static double AlongR(double p, double r) => -CorotationPerDay * Math.Pow(r, 4) * Math.Cos(p);
}
