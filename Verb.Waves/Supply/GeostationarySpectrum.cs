namespace Verb.Waves.Supply;

/// <summary>
/// The plasma-sheet electrons in geostationary orbit: the mean flux at 40 keV of Denton et al. (2015), carried to other
/// energies by the kappa distribution that Fok et al.'s Radiation Belt Environment model has in a wind of 400 km/s.
/// Joining the two is Verb's choice. It is isotropic, and the same at all local times.
/// </summary>
[Experimental("VerbInternal")]
public static class GeostationarySpectrum
{
    public const double R = 6.6;

    private const double AnchorMeV = 0.04;
    private const double Kappa = 3;
    private const double CharacteristicMeV = 0.004;

    /// <summary>
    /// f = j/(pc)² at Kp 2, with j in 1/(s cm² sr keV). <see cref="DentonSeed.Factor"/> gives other Kp.
    /// </summary>
    public static double Psd(double energyMeV) =>
        DentonSeed.FluxAtKpTwo / Math.Pow(Grid.Dipole.Pc(AnchorMeV), 2) * Shape(energyMeV) / Shape(AnchorMeV);

    private static double Shape(double energyMeV) => Math.Pow(1 + energyMeV / (Kappa * CharacteristicMeV), -Kappa - 1);
}
