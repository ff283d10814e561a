namespace Verb.Waves.Supply;

/// <summary>
/// How the electrons of tens of keV follow Kp: the flux at 40 keV in geostationary orbit of Denton et al. (2015),
/// averaged over local time.
/// </summary>
[Experimental("VerbInternal")]
public static class DentonSeed
{
    private const int RowOfKpTwo = 6;

    /// <summary>log10 of the mean flux in 1/(s cm² sr eV), for each third of Kp from 0o to 9o.</summary>
    private static ReadOnlySpan<double> LogFlux =>
        [
            1.026, 1.070, 1.147, 1.241, 1.311, 1.358, 1.442, 1.499, 1.568, 1.617, 1.787, 1.805, 1.866, 1.864, 1.992,
            2.021, 2.041, 1.999, 1.870, 2.031, 1.891, 1.904, 2.092, 2.061, 1.732, 2.252, 1.952, 2.081,
        ];

    /// <summary>In 1/(s cm² sr keV).</summary>
    public static double FluxAtKpTwo => 1000 * Math.Pow(10, LogFlux[RowOfKpTwo]);

    /// <summary>The flux relative to that at Kp 2.</summary>
    public static double Factor(double kp)
    {
        int below = Math.Clamp((int)(3 * kp), 0, LogFlux.Length - 2);
        return Math.Pow(10, double.Lerp(LogFlux[below], LogFlux[below + 1], 3 * kp - below) - LogFlux[RowOfKpTwo]);
    }
}
