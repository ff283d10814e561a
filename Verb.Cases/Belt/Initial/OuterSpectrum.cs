using Verb.Grid;

namespace Verb.Cases.Belt.Initial;

/// <summary>VERB's two average spectra at L = 7, in 1/(s cm² sr keV).</summary>
internal static class OuterSpectrum
{
    public const double L = 7;

    private static readonly double[] EnergiesMeV = [1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.2, 1, 3, 10];
    private static readonly double[] LogFluxes = Array.ConvertAll(
        [3e9, 2e7, 9e6, 3e5, 1e4, 2e3, 7, 3e-3, 1e-3],
        (double flux) => Math.Log(flux));

    /// <summary>J_L7.</summary>
    public static double Exponential(double energyMeV) => 8222.67 * Math.Exp(-7.06874 * energyMeV);

    /// <summary>J_L7_corrected: log j is linear in energy between nine points, and beyond the two ends.</summary>
    public static double Corrected(double energyMeV)
    {
        int i = Axis.Locate(EnergiesMeV, energyMeV).Below;
        return Math.Exp(
            LogFluxes[i]
                + (LogFluxes[i + 1] - LogFluxes[i])
                    * (energyMeV - EnergiesMeV[i])
                    / (EnergiesMeV[i + 1] - EnergiesMeV[i]));
    }
}
