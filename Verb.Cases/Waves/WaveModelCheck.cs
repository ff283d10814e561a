using Microsoft.Extensions.Logging;
using Verb.Formats.Ini;
using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Waves.Models;
using Verb.Waves.Plasma;
using Verb.Waves.Scattering;

namespace Verb.Cases.Waves;

/// <summary>Refuses a wave that cannot exist as described, naming the key at fault.</summary>
internal static class WaveModelCheck
{
    /// <summary>What does not depend on the shell: a band that is given in gyrofrequencies.</summary>
    public static void Anywhere(WaveModel model, Settings settings)
    {
        if (model.FrequencyUnit is not null && AboveGyrofrequency(model, settings, l: 1) is { } fault)
        {
            throw fault.Entry.Error(fault.Cause);
        }
    }

    /// <summary>
    /// A band in Hz may pass the gyrofrequency on the outer shells, where that part of it is left out; it must fit on
    /// one shell at least.
    /// </summary>
    public static void OnShells(WaveModel model, Settings settings, double[] ls, ILogger log)
    {
        foreach (double l in ls)
        {
            if (!(model.Density.FpeOverFce(l) > 0))
            {
                throw settings.Entry(WaveKeys.DensityModel).Error($"the model has no plasma at L = {l:G4}");
            }

            if (settings.Has(WaveKeys.LogPower))
            {
                CheckPower(model, settings, l);
            }
        }

        double[] faulty = Array.FindAll(ls, l => Fault(model, settings, l) is not null);
        if (faulty is [var first, ..] && Fault(model, settings, first) is { } fault)
        {
            if (faulty.Length == ls.Length)
            {
                throw fault.Entry.Error($"at L = {first:G4}, {fault.Cause}");
            }

            log.LogWarning(
                "{Place}: {Key} = {Value}: at L = {L:G4}, {Cause}; on {Count} shells, the part that cannot propagate "
                    + "is left out",
                fault.Entry.Place,
                fault.Entry.Key,
                fault.Entry.Value,
                first,
                fault.Cause,
                faulty.Length);
        }
    }

    private static void CheckPower(WaveModel model, Settings settings, double l)
    {
        const double LogOfMicroteslaSquared = 12;
        foreach (double latitude in Axis.Linear(model.MinLatitudeDegrees, model.MaxLatitudeDegrees, 4))
        {
            for (int kp = 0; kp <= 9; kp += 3)
            {
                if (!(model.Power.Log10(kp, l, latitude) <= LogOfMicroteslaSquared))
                {
                    throw settings
                        .Entry(WaveKeys.LogPower)
                        .Error(
                            $"the amplitude passes 1000 nT at Kp {kp}, L = {l:G4} and latitude {latitude:G3}: expected "
                                + "log10 of Bw^2 in pT^2");
                }
            }
        }
    }

    /// <summary>
    /// Why the waves, or a part of them, cannot propagate at their lowest latitude, where the gyrofrequencies are
    /// lowest.
    /// </summary>
    private static BandFault? Fault(WaveModel model, Settings settings, double l) =>
        AboveGyrofrequency(model, settings, l) ?? Evanescent(model, settings, l);

    private static BandFault? AboveGyrofrequency(WaveModel model, Settings settings, double l)
    {
        double field = FieldLine.Field(double.DegreesToRadians(model.MinLatitudeDegrees));
        (string species, double gyrofrequency) =
            model.Mode == WaveMode.Whistler ? ("electron", field) : ("proton", field * ColdPlasma.ProtonGyrofrequency);
        double limit = gyrofrequency / model.UnitAt(l);
        double top = model.Spectrum is GaussianSpectrum gaussian ? gaussian.Max : model.Spectrum.Band.Max;
        return top < limit * (1 - 1e-9)
            ? null
            : new BandFault(
                BandEntry(settings, WaveKeys.MaxFrequency),
                $"expected a band below the {species} gyrofrequency, {limit:G4} "
                    + $"{settings.Entry(WaveKeys.FrequencyUnit).Value}");
    }

    private static BandFault? Evanescent(WaveModel model, Settings settings, double l)
    {
        ColdPlasma plasma = model.PlasmaAt(l, model.MinLatitudeDegrees);
        double[] frequencies = model.Spectrum.Nodes(32);
        bool Propagates(double degrees) =>
            Array.Exists(
                frequencies,
                frequency =>
                    plasma.At(frequency * model.UnitAt(l)) is var response
                    && response.PropagatesAlongTheField(model.Mode)
                    && Math.Tan(double.DegreesToRadians(degrees))
                        < WaveNormalRule.ShareOfCone * response.ConeTangent(model.Mode));

        double leastNormal =
            model.Obliquity?.Zones.Last(zone => zone.FromLatitudeDegrees <= model.MinLatitudeDegrees).MinDegrees ?? 0;
        return !Propagates(0)
                ? new BandFault(
                    BandEntry(settings, WaveKeys.MinFrequency),
                    "the whole band lies in a stop band of this plasma: expected frequencies that propagate")
            : !Propagates(leastNormal)
                ? new BandFault(
                    settings.Entry(WaveKeys.MinNormal),
                    "every wave normal lies beyond the resonance cone: expected a smaller angle")
            : null;
    }

    private static IniEntry BandEntry(Settings settings, Key cutOff) =>
        settings.Entry(settings.Has(WaveKeys.SpectrumFile) ? WaveKeys.SpectrumFile : cutOff);

    private sealed record BandFault(IniEntry Entry, string Cause);
}
