using Verb.Grid;

namespace Verb.Waves.Plasma;

/// <summary>The shares of He⁺ and O⁺ among the ions; protons make up the rest.</summary>
[Experimental("VerbInternal")]
public readonly record struct Ions(double Helium = 0, double Oxygen = 0)
{
    public double Hydrogen => 1 - Helium - Oxygen;
}

/// <summary>
/// A cold plasma of electrons, H⁺, He⁺ and O⁺. Frequencies are in units of the equatorial electron gyrofrequency.
/// </summary>
/// <param name="FpeOverFce">The electron plasma frequency.</param>
/// <param name="Field">The local magnetic field over the equatorial one.</param>
/// <param name="Ions">The ion mix.</param>
[Experimental("VerbInternal")]
public readonly record struct ColdPlasma(double FpeOverFce, double Field, Ions Ions)
{
    /// <summary>
    /// The proton gyrofrequency over the electron's (CODATA 2018). He⁺ has a quarter of it and O⁺ a sixteenth.
    /// </summary>
    public const double ProtonGyrofrequency = 1 / 1836.15267;

    /// <summary>e / (2π m) for the electron (CODATA 2018).</summary>
    private const double GyrofrequencyHzPerGauss = 2.79924898e6;

    /// <summary>The equatorial electron gyrofrequency.</summary>
    public static double GyrofrequencyHz(double l) => GyrofrequencyHzPerGauss * Dipole.FieldGauss(l);

    /// <summary>Sums the parts of the species in R, L and P, and in their derivatives in frequency.</summary>
    public Dielectric At(double frequency)
    {
        ReadOnlySpan<double> shares = [1, Ions.Hydrogen, Ions.Helium, Ions.Oxygen];
        ReadOnlySpan<double> chargeOverMass =
        [
            -1,
            ProtonGyrofrequency,
            ProtonGyrofrequency / 4,
            ProtonGyrofrequency / 16,
        ];
        Stix value = new(1, 1, 1);
        Stix slope = default;
        int band = 0;
        for (int species = 0; species < shares.Length; species++)
        {
            if (shares[species] > 0)
            {
                double response =
                    FpeOverFce * FpeOverFce * shares[species] * Math.Abs(chargeOverMass[species]) / frequency;
                double gyrofrequency = chargeOverMass[species] * Field;
                double r = 1 / (frequency + gyrofrequency);
                double l = 1 / (frequency - gyrofrequency);
                double p = 1 / frequency;
                value = new Stix(value.R - response * r, value.L - response * l, value.P - response * p);
                slope = new Stix(
                    slope.R + response * r * (r + p),
                    slope.L + response * l * (l + p),
                    slope.P + response * 2 * p * p);
                band += frequency > Math.Abs(gyrofrequency) ? 1 : 0;
            }
        }

        return new Dielectric(frequency, value, slope, band);
    }
}
