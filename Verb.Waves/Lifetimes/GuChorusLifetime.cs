using Verb.Waves.Models;

namespace Verb.Waves.Lifetimes;

/// <summary>
/// Lifetimes against chorus: Gu et al. (2012), with their correction. Day and night chorus each fill a quarter of the
/// drift. L is held to 3 to 10 and the energy to 1 keV or more; the last fit is carried on above 2 MeV.
/// </summary>
[Experimental("VerbInternal")]
public static class GuChorusLifetime
{
    /// <summary>The amplitude in pT, at Kp 4, against which the scaling with Kp is taken.</summary>
    private const double ReferenceAmplitude = 57.6;

    public static LifetimeModel Model { get; } =
        new(Rate, kp => 2 * KpScaling.Chorus(kp) / (ReferenceAmplitude * ReferenceAmplitude), KpScaling.HighestChorusKp);

    /// <summary>In days, for waves all round the drift; e is in MeV.</summary>
    public static double Dayside(double l, double e) =>
        e switch
        {
            < 0.01 => BelowTenKeV(
                l,
                1000 * e,
                [-5.6829, -0.0346, -0.6096, 0.3570, -0.1434, 0.0336, 1.1000, -0.1170, 0.0095, -0.0299]),
            < 0.1 => -0.1910 / l
                + (0.6004 + 0.0045 / e) / (l * l)
                + 1.1336 * e / l
                - 0.0042 * l * l * l * e * e
                + Powers(l * e, [0.1316, -0.4351, 0.7126, -0.3492]),
            < 0.4 => (-0.6159 + 2.6884 * e) / l
                + (1.5126 - 7.9946 * e) / (l * l)
                + Powers(e, [1.1247, -3.4438 - 0.4590 * l, 18.4731, -6.5927 * l + 0.5334 * l * l]),
            _ => (-0.1697 - 2.4348 * e) / l + (3.9861 + 13.9174 * e) / (l * l) + Powers(e, [0.1233, 0.0264]),
        };

    /// <summary>Night chorus keeps near the equator, and has no fit above 100 keV.</summary>
    public static double Nightside(double l, double e) =>
        e switch
        {
            < 0.01 => BelowTenKeV(
                l,
                1000 * e,
                [-5.7729, -0.0330, -0.6771, 0.3936, -0.1357, 0.0334, 1.0304, -0.1193, 0.0095, -0.0331]),
            < 0.1 => (-0.4844 + 3.4253 * e) / l
                + (0.9811 + 0.0103 / e) / (l * l)
                - 0.00014 * l * l
                + Powers(l * e, [0.7607, -4.6765, 13.3977, -17.5595, 8.8706]),
            _ => double.PositiveInfinity,
        };

    /// <summary>Where a polynomial strays below zero it gives no loss.</summary>
    private static double Rate(double l, double energyMeV)
    {
        l = Math.Clamp(l, 3, 10);
        energyMeV = Math.Max(energyMeV, 0.001);
        return 0.25 * (Math.Max(1 / Dayside(l, energyMeV), 0) + Math.Max(1 / Nightside(l, energyMeV), 0));
    }

    private static double BelowTenKeV(double l, double keV, ReadOnlySpan<double> a) =>
        Math.Pow(
            10,
            a[0] / l
                + a[1] * l * l
                + a[2] / (keV * keV)
                + (a[4] * l + a[5] * l * l) / keV
                + (a[3] + a[6] / (l * l) + a[7] * l + a[8] * l * l) * keV
                + a[9] * keV * keV / l);

    /// <summary>A polynomial that starts with the first power.</summary>
    private static double Powers(double x, ReadOnlySpan<double> coefficients) =>
        coefficients is [var first, .. var rest] ? x * (first + Powers(x, rest)) : 0;
}
