using Verb.Grid;
using Verb.Waves.Plasma;

namespace Verb.Waves.Scattering;

/// <summary>One latitude of a quarter bounce.</summary>
/// <param name="Phase">φ, where the latitude is the mirror latitude times sin φ.</param>
/// <param name="LatitudeDegrees">The magnetic latitude.</param>
/// <param name="CosAngle">The cosine of the local pitch angle.</param>
/// <param name="Time">The share of the bounce period spent per unit of φ.</param>
internal readonly record struct PathPoint(double Phase, double LatitudeDegrees, double CosAngle, double Time);

/// <summary>
/// A quarter of an electron's bounce, measured by the phase φ. The field and the parallel velocity are smooth in cos φ,
/// at the equator and at the mirror point alike, and the time per unit of φ is finite.
/// </summary>
internal sealed class BouncePath
{
    private readonly double mirror;
    private readonly double end;
    private readonly double length;

    /// <summary>
    /// The path on shell <paramref name="l"/> for an equatorial pitch angle strictly between 0 and a right angle.
    /// </summary>
    public BouncePath(double l, double angleRadians)
    {
        mirror = FieldLine.MirrorLatitude(Math.Sin(angleRadians));
        end = Math.Min(mirror, FieldLine.GroundLatitude(l));
        length = Dipole.T(Math.Sin(angleRadians));
    }

    /// <summary>
    /// The phase at a latitude, or at the mirror point or the ground when the electron does not get so far.
    /// </summary>
    public double Phase(double latitudeDegrees) =>
        Math.Asin(Math.Min(double.DegreesToRadians(latitudeDegrees), end) / mirror);

    public PathPoint At(double phase)
    {
        // The time is 0/0 at the mirror point, so it is taken just short of it.
        double latitude = mirror * Math.Sin(phase);
        double near = Math.Min(phase, Math.PI / 2 - 1e-3);
        double time = FieldLine.Arc(latitude) * mirror * Math.Cos(near) / (CosAngle(mirror * Math.Sin(near)) * length);
        return new PathPoint(phase, double.RadiansToDegrees(latitude), CosAngle(latitude), time);
    }

    private double CosAngle(double latitude) =>
        Math.Sqrt(Math.Max(0, 1 - FieldLine.Field(latitude) / FieldLine.Field(mirror)));
}
