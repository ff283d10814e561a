using Verb.Waves.Plasma;

namespace Verb.Waves.Models;

/// <summary>
/// A population of waves and the plasma that carries it, alike in both hemispheres. Half of the power travels each way
/// along the field. Its text names everything that the coefficients depend on, which makes it a key for caching them.
/// </summary>
[Experimental("VerbInternal")]
public sealed record WaveModel(WaveMode Mode, Spectrum Spectrum, WavePower Power, Density Density)
{
    /// <summary>The unit of the spectrum in equatorial electron gyrofrequencies, or null when it is Hz.</summary>
    public double? FrequencyUnit { get; init; } = 1;

    public double MinLatitudeDegrees { get; init; }

    public double MaxLatitudeDegrees { get; init; } = 90;

    public Ions Ions { get; init; }

    /// <summary>The density goes as the cosine of the latitude to this power.</summary>
    public double DensityExponent { get; init; }

    /// <summary>The directions of the waves; null when they are field-aligned.</summary>
    public Obliquity? Obliquity { get; init; }

    /// <summary>The factor on the number of nodes in every quadrature.</summary>
    public int Refinement { get; init; } = 1;

    /// <summary>The unit of the spectrum at a shell, in equatorial electron gyrofrequencies.</summary>
    public double UnitAt(double l) => FrequencyUnit ?? 1 / ColdPlasma.GyrofrequencyHz(l);

    public ColdPlasma PlasmaAt(double l, double latitudeDegrees)
    {
        double latitude = double.DegreesToRadians(latitudeDegrees);
        return new ColdPlasma(
            Density.FpeOverFce(l) * Math.Pow(Math.Cos(latitude), DensityExponent / 2),
            FieldLine.Field(latitude),
            Ions);
    }
}
