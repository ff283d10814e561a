using Verb.Grid;

namespace Verb.Waves.Radial;

/// <summary>
/// The electrostatic DLL of Brautigam and Albert (2000), per day: <see cref="OfKp"/> times <see cref="OfLAndMu"/>.
/// </summary>
[Experimental("VerbInternal")]
public static class ElectrostaticDll
{
    private const double DecaySeconds = 2700;
    private const double SurfaceFieldTesla = 1e-4 * Dipole.SurfaceFieldGauss;
    private const double Radius = Dipole.EarthRadiusMetres;

    /// <summary>
    /// The square of the RMS electric field in mV/m. The fit starts at Kp 1, below which it would pass through zero and
    /// rise again.
    /// </summary>
    public static double OfKp(double kp) => Math.Pow(0.26 * (Math.Max(kp, 1) - 1) + 0.1, 2);

    /// <summary>μ is in MeV/G, which is 1e10 volts per tesla.</summary>
    public static double OfLAndMu(double l, double mu)
    {
        double driftPerSecond =
            3e10 * mu / (l * l * Radius * Radius) / Math.Sqrt(1 + 2 * mu * Dipole.FieldGauss(l) / Dipole.RestEnergyMeV);
        double radiiPerSecond = 1e-3 / SurfaceFieldTesla / Radius;
        return radiiPerSecond
            * radiiPerSecond
            / 4
            * DecaySeconds
            / (1 + Math.Pow(driftPerSecond * DecaySeconds / 2, 2))
            * Math.Pow(l, 6)
            * Dipole.SecondsPerDay;
    }
}
