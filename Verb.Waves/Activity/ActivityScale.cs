namespace Verb.Waves.Activity;

/// <summary>
/// How an index enters the calibrated models: held to a range, and reduced to a number that is 0 in ordinary times
/// and of order 1 in a storm. The ranges hold all but the most extreme hours of 2011 to 2015, the years of the
/// calibration.
/// </summary>
/// <param name="Lowest">Lower values count as this one.</param>
/// <param name="Highest">Higher values count as this one.</param>
/// <param name="Reduce">The number by which a slope is multiplied.</param>
[Experimental("VerbInternal")]
public sealed record ActivityScale(double Lowest, double Highest, Func<double, double> Reduce)
{
    /// <summary>The distance of the magnetopause's nose that counts as no compression, in Earth radii.</summary>
    private const double UsualNose = 10;

    /// <summary>Keeps the logarithm of AE, in nT, from following the noise of quiet hours.</summary>
    public const double AeOffset = 50;

    public static ActivityScale Kp { get; } = new(0, 6, kp => kp - 2);

    public static ActivityScale AE { get; } = new(0, 1500, nT => Math.Log((nT + AeOffset) / (200 + AeOffset)));

    public static ActivityScale Dst { get; } = new(-200, 40, nT => nT / 50);

    public static ActivityScale Speed { get; } = new(230, 800, kmPerSecond => Math.Log(kmPerSecond / 400));

    public static ActivityScale Density { get; } = new(0.3, 50, perCubicCm => Math.Log(perCubicCm / 5));

    public static ActivityScale Pressure { get; } = new(0.2, 20, nPa => Math.Log(nPa / 2));

    public static ActivityScale Bz { get; } = new(-20, 20, nT => nT / 5);

    /// <summary>How far the nose of Shue's (1998) magnetopause lies inside its usual place, in Earth radii.</summary>
    public static double Compression(double pressure, double bz) =>
        UsualNose - Magnetopause.ShueMagnetopause.Standoff1998(Pressure.Held(pressure), Bz.Held(bz));

    public double Held(double value) => Math.Clamp(value, Lowest, Highest);

    public double Of(double value) => Reduce(Held(value));
}
