namespace Verb.Waves.Plasma;

/// <summary>A model of the equatorial electron density.</summary>
[Experimental("VerbInternal")]
public abstract record Density
{
    /// <summary>√(n e² / ε0 m) / 2π for one electron in a cubic centimetre.</summary>
    private const double PlasmaHzAtOnePerCm3 = 8978.66;

    /// <summary>
    /// The plasma frequency over the equatorial electron gyrofrequency; NaN where the model has no plasma.
    /// </summary>
    public abstract double FpeOverFce(double l);

    protected static double FromPerCm3(double perCm3, double l) =>
        PlasmaHzAtOnePerCm3 * Math.Sqrt(perCm3) / ColdPlasma.GyrofrequencyHz(l);
}

/// <summary>The trough outside the plasmapause (Sheeley et al. 2001), at a magnetic local time in hours.</summary>
[Experimental("VerbInternal")]
public sealed record SheeleyTrough(double Mlt) : Density
{
    public override double FpeOverFce(double l)
    {
        double x = 3 / l;
        return FromPerCm3(
            124 * Math.Pow(x, 4) + 36 * Math.Pow(x, 3.5) * Math.Cos((Mlt - 7.7 * x * x - 12) * Math.PI / 12),
            l);
    }
}

/// <summary>The plasmasphere of Sheeley et al. (2001).</summary>
[Experimental("VerbInternal")]
public sealed record SheeleyPlasmasphere : Density
{
    public override double FpeOverFce(double l) => FromPerCm3(1390 * Math.Pow(3 / l, 4.83), l);
}

/// <summary>The saturated plasmasphere of Carpenter and Anderson (1992).</summary>
[Experimental("VerbInternal")]
public sealed record CarpenterAndersonPlasmasphere : Density
{
    public override double FpeOverFce(double l) => FromPerCm3(Math.Pow(10, 3.9043 - 0.3145 * l), l);
}

/// <summary>
/// The plasmasphere of Denton et al. (2004, 2006) at a sunspot number of 78, as the Full Diffusion Code has it.
/// </summary>
[Experimental("VerbInternal")]
public sealed record DentonPlasmasphere : Density
{
    private const double SunspotNumber = 78;

    public override double FpeOverFce(double l)
    {
        double solarCycleTerm = (0.00127 * SunspotNumber - 0.0635) * Math.Exp((2 - l) / 1.5);
        return FromPerCm3(Math.Pow(10, 3.78 - 0.324 * l + solarCycleTerm), l);
    }
}

/// <summary>One density at every L.</summary>
[Experimental("VerbInternal")]
public sealed record FixedDensity(double PerCm3) : Density
{
    public override double FpeOverFce(double l) => FromPerCm3(PerCm3, l);
}

/// <summary>One ratio of the plasma frequency to the equatorial gyrofrequency at every L.</summary>
[Experimental("VerbInternal")]
public sealed record FixedFrequencyRatio(double Ratio) : Density
{
    public override double FpeOverFce(double l) => Ratio;
}
