namespace Verb.Waves.Models;

/// <summary>Wave normals that are Gaussian in tan θ, from one latitude up to that of the next zone.</summary>
[Experimental("VerbInternal")]
public sealed record WaveNormalZone(
    double CentreDegrees,
    double WidthDegrees,
    double MinDegrees,
    double MaxDegrees,
    double FromLatitudeDegrees = 0);

/// <summary>The directions of oblique waves, by rising latitude, and the highest resonance that counts.</summary>
[Experimental("VerbInternal")]
public sealed record Obliquity(WaveNormalZone[] Zones, int Resonances = 5)
{
    public override string ToString() =>
        $"{string.Join<WaveNormalZone>(", ", Zones)} with resonances up to {Resonances}";
}
