using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Grid;

namespace Verb.Cases.Belt.Initial;

/// <summary>
/// Initial states that are an outer spectrum, carried inward at fixed μ and K, times a steady radial profile. The loss
/// cone is empty.
/// </summary>
internal static class SteadyState
{
    /// <summary>From the spectrum at L = 7, with flux in proportion to the sine of the pitch angle there.</summary>
    public static double[] FromL7(BeltInput input)
    {
        BeltGrid grid = input.Grid;
        int outer = input.Shape.Ls - 1;
        Func<double, double> flux = input.Settings.Get(InitialKeys.Spectrum) switch
        {
            SpectrumName.JL7 => OuterSpectrum.Exponential,
            SpectrumName.JL7Corrected => OuterSpectrum.Corrected,
            var name => throw new InvalidOperationException($"The spectrum {name} has no formula."),
        };
        double[] pcGain = new double[input.Shape.Angles];
        double[] sine = new double[input.Shape.Angles];
        for (int k = 0; k < sine.Length; k++)
        {
            (pcGain[k], double angle) = Dipole.Carry(grid.L[outer], 1, grid.AngleRadians(outer, k), OuterSpectrum.L);
            sine[k] = Math.Sin(angle);
        }

        return TimesProfile(
            input,
            OuterSpectrum.L,
            grid.Field(
                (l, j, k) =>
                {
                    double pc = grid.LocalPc(l, j, k) / grid.RadialPc(l, j, k) * grid.Pc(outer, j) * pcGain[k];
                    return flux(Dipole.Energy(pc)) * sine[k] / (pc * pc);
                }));
    }

    /// <summary>
    /// Multiplies a field on the local grid by the profile that has its outer value at <paramref name="anchorL"/>.
    /// </summary>
    public static double[] TimesProfile(BeltInput input, double anchorL, double[] psd)
    {
        Settings settings = input.Settings;
        BeltGrid grid = input.Grid;
        double kp = settings.Has(InitialKeys.Kp)
            ? settings.Get(InitialKeys.Kp)
            : input.Drivers.Kp.At(input.Schedule.StartDay);
        double tau = settings.Get(InitialKeys.Tau);
        double least = settings.Has(InitialKeys.Constant) ? settings.Get(InitialKeys.Constant) : 0;
        double inner = settings.Get(InitialKeys.Inner);
        double outer = settings.Get(InitialKeys.Outer);

        // A grid that does not reach inward of the anchor has no inner end of its own, and takes the Earth's surface.
        double innerL = grid.L.Length > 1 && grid.L[0] < anchorL ? grid.L[0] : 1;
        var profile = new SteadyProfile(
            innerL,
            Math.Max(Math.Max(anchorL, grid.L[^1]), innerL + 1e-9),
            kp,
            tau > 1e-99 ? 1 / tau : kp / 4);
        for (int l = 0, node = 0; l < grid.L.Length; l++)
        {
            double factor = profile.At(grid.L[l], inner, anchorL, outer);
            double lossCone = Dipole.LossCone(grid.L[l]);
            for (int j = 0; j < input.Shape.Energies; j++)
            {
                for (int k = 0; k < input.Shape.Angles; k++, node++)
                {
                    psd[node] = Math.Max(grid.AngleRadians(l, k) < lossCone ? 0 : factor * psd[node], least);
                }
            }
        }

        return psd;
    }
}
