namespace Verb.Grid;

/// <summary>
/// Electrons in the Earth's dipole field. Energies are kinetic; y is the sine of the equatorial pitch angle.
/// T and Y are the approximations of Schulz and Lanzerotti (1974).
/// </summary>
public static class Dipole
{
    /// <summary>The electron's mc² (CODATA 2018).</summary>
    public const double RestEnergyMeV = 0.51099895;

    /// <summary>The equatorial field at the surface, as Schulz and Lanzerotti round it.</summary>
    [Experimental("VerbInternal")]
    public const double SurfaceFieldGauss = 0.312;

    [Experimental("VerbInternal")]
    public const double EarthRadiusMetres = 6371e3;
    [Experimental("VerbInternal")]
    public const double LightSpeedMetresPerSecond = 299_792_458;
    [Experimental("VerbInternal")]
    public const double SecondsPerDay = 86_400;

    private const double VoltsPerMegavolt = 1e6;
    private const double TeslaPerGauss = 1e-4;

    /// <summary>T at a pitch angle of zero: 1 + ln(2 + √3) / (2√3).</summary>
    private const double T0 = 1.3802;

    /// <summary>T at 90 degrees: π√2 / 6.</summary>
    private const double T1 = 0.7405;

    /// <summary>Momentum times c, in MeV.</summary>
    public static double Pc(double energyMeV) => Math.Sqrt(energyMeV * (energyMeV + 2 * RestEnergyMeV));

    /// <summary>Kinetic energy in MeV.</summary>
    public static double Energy(double pcMeV) => pcMeV * pcMeV / (TotalEnergy(pcMeV) + RestEnergyMeV);

    /// <summary>The first adiabatic invariant, in MeV/G.</summary>
    public static double Mu(double l, double pcMeV, double angleRadians)
    {
        double across = pcMeV * Math.Sin(angleRadians);
        return across * across / (2 * RestEnergyMeV * FieldGauss(l));
    }

    /// <summary>The second invariant K, in √G Earth radii.</summary>
    public static double K(double l, double angleRadians)
    {
        double y = Math.Sin(angleRadians);
        return l * Math.Sqrt(FieldGauss(l)) * Y(y) / y;
    }

    /// <summary>The equatorial pitch angle, in radians, below which an electron reaches the ground.</summary>
    public static double LossCone(double l) =>
        l <= 1 ? Math.PI / 2 : Math.Asin(Math.Sqrt(1 / (l * l * l * Math.Sqrt(4 - 3 / l))));

    [Experimental("VerbInternal")]
    public static double FieldGauss(double l) => SurfaceFieldGauss / (l * l * l);

    /// <summary>The bounce path, in units of 4 L Earth radii.</summary>
    [Experimental("VerbInternal")]
    public static double T(double y) => T0 - (T0 - T1) * (y + Math.Sqrt(y)) / 2;

    /// <summary>The second invariant, in units of 2 p L Earth radii.</summary>
    internal static double Y(double y) =>
        y <= 0 ? 2 * T0 : 2 * (1 - y) * T0 + (T0 - T1) * (y * Math.Log(y) + 2 * y - 2 * Math.Sqrt(y));

    /// <summary>G = p² T sin α cos α, the weight of a node in momentum and angle.</summary>
    [Experimental("VerbInternal")]
    public static double Jacobian(double pcMeV, double angleRadians)
    {
        (double sine, double cosine) = Math.SinCos(angleRadians);
        return pcMeV * pcMeV * T(sine) * sine * cosine;
    }

    /// <summary>The pitch angle that has invariant <paramref name="k"/> at shell <paramref name="l"/>.</summary>
    [Experimental("VerbInternal")]
    public static double AngleAt(double l, double k)
    {
        // Y(y) - c y is convex and falling, with slope (Y - 2T)/y - c, so Newton's method cannot overshoot from below.
        double c = k / (l * Math.Sqrt(FieldGauss(l)));
        double y = 1e-9;
        for (double step = 1; step > 1e-15 * y; y += step)
        {
            step = (Y(y) - c * y) / (c - (Y(y) - 2 * T(y)) / y);
        }

        return k < 1e-15 ? Math.PI / 2 : Math.Asin(Math.Min(y, 1));
    }

    /// <summary>Where an electron ends up when it moves to another shell with μ and K kept.</summary>
    [Experimental("VerbInternal")]
    public static (double PcMeV, double AngleRadians) Carry(
        double fromL,
        double pcMeV,
        double angleRadians,
        double toL)
    {
        double angle = fromL == toL || angleRadians == 0 ? angleRadians : AngleAt(toL, K(fromL, angleRadians));
        double sineRatio = angleRadians == 0 ? Math.Sqrt(toL / fromL) : Math.Sin(angleRadians) / Math.Sin(angle);
        return (pcMeV * sineRatio * Math.Pow(fromL / toL, 1.5), angle);
    }

    [Experimental("VerbInternal")]
    public static double BouncePeriodDays(double l, double pcMeV, double angleRadians)
    {
        double pathMetres = 4 * l * EarthRadiusMetres * T(Math.Sin(angleRadians));
        double speed = Beta(pcMeV) * LightSpeedMetresPerSecond;
        return pathMetres / speed / SecondsPerDay;
    }

    /// <summary>The gradient-curvature drift period, whose dependence on angle is (6T − Y)/12T.</summary>
    [Experimental("VerbInternal")]
    public static double DriftPeriodDays(double l, double pcMeV, double angleRadians)
    {
        double y = Math.Sin(angleRadians);
        double volts = VoltsPerMegavolt * pcMeV * Beta(pcMeV);
        double tesla = TeslaPerGauss * SurfaceFieldGauss;
        double radiansPerSecond =
            3 * l * volts / (tesla * EarthRadiusMetres * EarthRadiusMetres) * (6 * T(y) - Y(y)) / (12 * T(y));
        return 2 * Math.PI / radiansPerSecond / SecondsPerDay;
    }

    [Experimental("VerbInternal")]
    public static double Beta(double pcMeV) => pcMeV / TotalEnergy(pcMeV);

    private static double TotalEnergy(double pcMeV) => Math.Sqrt(pcMeV * pcMeV + RestEnergyMeV * RestEnergyMeV);
}
