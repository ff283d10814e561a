using Verb.Formats.Ini;
using Verb.Formats.Waves;
using Verb.Waves.Models;

namespace Verb.Cases.Waves;

/// <summary>Turns the wave-normal keys of a wave file into zones of latitude.</summary>
internal static class ObliquityReader
{
    /// <summary>Null when the waves are field-aligned.</summary>
    public static Obliquity? Read(Settings settings)
    {
        Key[] keys =
        [
            WaveKeys.NormalCentre,
            WaveKeys.NormalWidth,
            WaveKeys.MinNormal,
            WaveKeys.MaxNormal,
            WaveKeys.NormalLatitudes,
            WaveKeys.Resonances,
        ];
        if (!(settings.Has(WaveKeys.Oblique) ? settings.Get(WaveKeys.Oblique) : Array.Exists(keys, settings.Has)))
        {
            return null;
        }

        double[] latitudes = settings.Get(WaveKeys.NormalLatitudes);
        if (latitudes[0] > settings.Get(WaveKeys.MinLatitude)
            || latitudes.Zip(latitudes.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw settings
                .Entry(WaveKeys.NormalLatitudes)
                .Error($"expected rising latitudes, the first no higher than {WaveKeys.MinLatitude.Name}");
        }

        double[] PerZone(Key<double[]> key) =>
            settings.Get(key) switch
            {
                [var one] => [.. Enumerable.Repeat(one, latitudes.Length)],
                var list when list.Length == latitudes.Length => list,
                _ => throw settings
                    .Entry(key)
                    .Error(
                        $"expected one number, or one for each of the {latitudes.Length} in "
                            + $"{WaveKeys.NormalLatitudes.Name}"),
            };
        double[] centres = PerZone(WaveKeys.NormalCentre);
        double[] widths = PerZone(WaveKeys.NormalWidth);
        double[] mins = PerZone(WaveKeys.MinNormal);
        double[] maxes = PerZone(WaveKeys.MaxNormal);
        WaveNormalZone[] zones =
        [
            .. latitudes.Select(
                (latitude, i) =>
                    Checked(new WaveNormalZone(centres[i], widths[i], mins[i], maxes[i], latitude), settings)),
        ];
        return new Obliquity(zones, settings.Get(WaveKeys.Resonances));
    }

    private static WaveNormalZone Checked(WaveNormalZone zone, Settings settings) =>
        zone.MaxDegrees < zone.MinDegrees + 0.001
            ? throw settings
                .Entry(WaveKeys.MaxNormal)
                .Error($"expected more than {WaveKeys.MinNormal.Name} = {zone.MinDegrees}")
        : zone.CentreDegrees < zone.MinDegrees || zone.CentreDegrees > zone.MaxDegrees
            ? throw settings
                .Entry(WaveKeys.NormalCentre)
                .Error($"expected an angle between the cut-offs, {zone.MinDegrees} and {zone.MaxDegrees}")
        : zone;
}
