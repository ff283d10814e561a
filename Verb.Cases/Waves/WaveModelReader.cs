using System.Diagnostics;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Waves;
using Verb.Waves.Models;
using Verb.Waves.Plasma;

namespace Verb.Cases.Waves;

/// <summary>Turns the keys of a wave file into a wave model, and refuses keys that contradict each other.</summary>
internal static class WaveModelReader
{
    public static WaveModel Read(Settings settings, InputFolder folder)
    {
        if (!WaveKeys.OfModel.Any(settings.Has))
        {
            throw new Place(settings.Path).Error(
                $"expected either {WaveKeys.Filename.Name}, for a table, or the keys of a wave model, such as "
                    + $"{WaveKeys.Amplitude.Name}");
        }

        if (settings.Has(WaveKeys.DxxType))
        {
            throw settings
                .Entry(WaveKeys.DxxType)
                .Error(
                    $"this key needs a table, named by {WaveKeys.Filename.Name}; a wave model gives all three "
                        + "coefficients");
        }

        RequireRising(settings, WaveKeys.MinLatitude, WaveKeys.MaxLatitude);
        var model = new WaveModel(
            settings.Get(WaveKeys.Mode) switch
            {
                ModeName.Whistler => WaveMode.Whistler,
                ModeName.Emic => WaveMode.Emic,
                _ => throw new UnreachableException(),
            },
            SpectrumOf(settings, folder),
            PowerOf(settings),
            DensityOf(settings))
        {
            FrequencyUnit = settings.Get(WaveKeys.FrequencyUnit) switch
            {
                FrequencyUnitName.Electron => 1,
                FrequencyUnitName.Hydrogen => ColdPlasma.ProtonGyrofrequency,
                FrequencyUnitName.Helium => ColdPlasma.ProtonGyrofrequency / 4,
                FrequencyUnitName.Oxygen => ColdPlasma.ProtonGyrofrequency / 16,
                FrequencyUnitName.Hertz => null,
                _ => throw new UnreachableException(),
            },
            MinLatitudeDegrees = settings.Get(WaveKeys.MinLatitude),
            MaxLatitudeDegrees = settings.Get(WaveKeys.MaxLatitude),
            Ions = IonsOf(settings),
            DensityExponent = settings.Get(WaveKeys.DensityExponent),
            Obliquity = ObliquityReader.Read(settings),
            Refinement = settings.Get(WaveKeys.Refinement),
        };
        WaveModelCheck.Anywhere(model, settings);
        return model;
    }

    private static Spectrum SpectrumOf(Settings settings, InputFolder folder)
    {
        if (settings.Has(WaveKeys.SpectrumFile))
        {
            Array.ForEach<Key>(
                [WaveKeys.FrequencyCentre, WaveKeys.FrequencyWidth, WaveKeys.MinFrequency, WaveKeys.MaxFrequency],
                key => OneOf(settings, key, WaveKeys.SpectrumFile));
            (double[] frequencies, double[] powers) = SpectrumFile.Read(
                folder.Find(settings.Get(WaveKeys.SpectrumFile)));
            return new TabulatedSpectrum(frequencies, powers);
        }

        RequireRising(settings, WaveKeys.MinFrequency, WaveKeys.MaxFrequency);
        double centre = settings.Get(WaveKeys.FrequencyCentre);
        double width = settings.Get(WaveKeys.FrequencyWidth);
        double min = settings.Get(WaveKeys.MinFrequency);
        double max = settings.Get(WaveKeys.MaxFrequency);
        if (width < 1e-6 * centre)
        {
            throw settings
                .Entry(WaveKeys.FrequencyWidth)
                .Error($"expected at least a millionth of {WaveKeys.FrequencyCentre.Name}");
        }

        return centre >= min && centre <= max
            ? new GaussianSpectrum(centre, width, min, max)
            : throw settings
                .Entry(WaveKeys.FrequencyCentre)
                .Error($"expected a frequency between the cut-offs, {min} and {max}");
    }

    private static WavePower PowerOf(Settings settings)
    {
        if (OneOf(settings, WaveKeys.Amplitude, WaveKeys.LogPower) == WaveKeys.Amplitude)
        {
            return WavePower.Uniform(settings.Get(WaveKeys.Amplitude));
        }

        PowerTerm[] terms = Array.ConvertAll(
            settings.Get(WaveKeys.LogPower),
            term => new PowerTerm(term.Coefficient, term.Kp, term.L, term.Latitude));
        return settings.Get(WaveKeys.KpScaling) == KpScalingName.None || Array.TrueForAll(terms, term => term.Kp == 0)
            ? new WavePower(terms, settings.Get(WaveKeys.LatitudeCap), settings.Get(WaveKeys.KpCap))
            : throw settings
                .Entry(WaveKeys.KpScaling)
                .Error($"expected none, since {WaveKeys.LogPower.Name} already depends on Kp");
    }

    private static Density DensityOf(Settings settings)
    {
        Key key = OneOf(settings, WaveKeys.DensityModel, WaveKeys.DensityValue, WaveKeys.FpeOverFce);
        return key == WaveKeys.DensityValue ? new FixedDensity(settings.Get(WaveKeys.DensityValue))
            : key == WaveKeys.FpeOverFce ? new FixedFrequencyRatio(settings.Get(WaveKeys.FpeOverFce))
            : settings.Get(WaveKeys.DensityModel) switch
            {
                DensityName.Trough => new SheeleyTrough(settings.Get(WaveKeys.DensityMlt)),
                DensityName.CarpenterAnderson => new CarpenterAndersonPlasmasphere(),
                DensityName.Denton => new DentonPlasmasphere(),
                DensityName.SheeleyPlasmasphere => new SheeleyPlasmasphere(),
                _ => throw new UnreachableException(),
            };
    }

    private static Ions IonsOf(Settings settings)
    {
        var ions = new Ions(settings.Get(WaveKeys.Helium), settings.Get(WaveKeys.Oxygen));
        return ions.Hydrogen > -1e-9
            ? ions
            : throw settings
                .Entry(WaveKeys.Oxygen)
                .Error($"expected at most {1 - ions.Helium:G4}, the share that helium leaves");
    }

    /// <summary>The one key that is given out of several that say the same thing.</summary>
    private static Key OneOf(Settings settings, params Key[] keys) =>
        Array.FindAll(keys, settings.Has) switch
        {
            [var one] => one,
            [var first, var second, ..] => throw settings
                .Entry(second)
                .Error($"{first.Name} is given too: expected only one of them"),
            _ => throw new Place(settings.Path).Error(
                $"expected one of the keys {string.Join(", ", keys.Select(key => key.Name))}"),
        };

    private static void RequireRising(Settings settings, Key<double> min, Key<double> max)
    {
        if (settings.Get(min) >= settings.Get(max))
        {
            throw settings.Entry(max).Error($"expected more than {min.Name} = {settings.Get(min)}");
        }
    }
}
