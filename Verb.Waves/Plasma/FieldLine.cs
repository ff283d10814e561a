using MathNet.Numerics.RootFinding;

namespace Verb.Waves.Plasma;

/// <summary>A dipole field line. Latitudes are in radians.</summary>
[Experimental("VerbInternal")]
public static class FieldLine
{
    /// <summary>The field at a latitude, over the equatorial field.</summary>
    public static double Field(double latitude)
    {
        double cos = Math.Cos(latitude);
        double squared = cos * cos;
        return Math.Sqrt(4 - 3 * squared) / (squared * squared * squared);
    }

    /// <summary>The length of the line per radian of latitude, in L Earth radii.</summary>
    public static double Arc(double latitude) =>
        Math.Cos(latitude) * Math.Sqrt(1 + 3 * Math.Sin(latitude) * Math.Sin(latitude));

    public static double GroundLatitude(double l) => Math.Acos(Math.Sqrt(1 / l));

    /// <summary>Where an electron turns back, given the sine of its equatorial pitch angle.</summary>
    public static double MirrorLatitude(double sine) =>
        Brent.FindRoot(latitude => 1 / Field(latitude) - sine * sine, 0, Math.PI / 2, 1e-13, 200);
}
