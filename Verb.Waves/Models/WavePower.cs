namespace Verb.Waves.Models;

/// <summary>A coefficient times whole powers of Kp, L and the latitude in degrees.</summary>
[Experimental("VerbInternal")]
public readonly record struct PowerTerm(double Coefficient, int Kp = 0, int L = 0, int Latitude = 0);

/// <summary>
/// The square of a wave's magnetic amplitude: its log10, in pT², is a polynomial in Kp, L and latitude.
/// </summary>
/// <param name="Terms">The polynomial.</param>
/// <param name="LatitudeCapDegrees">Higher latitudes count as this one.</param>
/// <param name="KpCap">Higher Kp counts as this one.</param>
[Experimental("VerbInternal")]
public sealed record WavePower(PowerTerm[] Terms, double LatitudeCapDegrees = 90, double KpCap = 9)
{
    /// <summary>Whether Kp changes the power by one factor everywhere.</summary>
    public bool KpSeparates => Array.TrueForAll(Terms, term => term.Kp == 0 || (term.L == 0 && term.Latitude == 0));

    public static WavePower Uniform(double amplitudePicotesla) =>
        new([new PowerTerm(2 * Math.Log10(amplitudePicotesla))]);

    public double Log10(double kp, double l, double latitudeDegrees)
    {
        double sum = 0;
        foreach (PowerTerm term in Terms)
        {
            sum +=
                term.Coefficient
                * Math.Pow(Math.Min(kp, KpCap), term.Kp)
                * Math.Pow(l, term.L)
                * Math.Pow(Math.Min(latitudeDegrees, LatitudeCapDegrees), term.Latitude);
        }

        return sum;
    }

    public override string ToString() =>
        $"{string.Join(" + ", Terms)} up to latitude {LatitudeCapDegrees} and Kp {KpCap}";
}
