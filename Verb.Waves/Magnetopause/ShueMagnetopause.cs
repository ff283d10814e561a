namespace Verb.Waves.Magnetopause;

/// <summary>
/// The distance to the nose of the magnetopause, in Earth radii, from the solar wind's pressure in nPa and its Bz (GSM)
/// in nT.
/// </summary>
[Experimental("VerbInternal")]
public static class ShueMagnetopause
{
    /// <summary>The highest pressure among the crossings to which the model of 1997 was fitted.</summary>
    public const double HighestPressure1997 = 8.5;

    /// <summary>
    /// Shue et al. (1997). It is linear in Bz, so the most extreme storms are held to the Earth's surface.
    /// </summary>
    public static double Standoff1997(double pressure, double bz) =>
        Math.Max((11.4 + (bz < 0 ? 0.14 : 0.013) * bz) * Math.Pow(pressure, -1 / 6.6), 1);

    /// <summary>Shue et al. (1998), in which the erosion by a southward field saturates.</summary>
    public static double Standoff1998(double pressure, double bz) =>
        (10.22 + 1.29 * Math.Tanh(0.184 * (bz + 8.14))) * Math.Pow(pressure, -1 / 6.6);
}
