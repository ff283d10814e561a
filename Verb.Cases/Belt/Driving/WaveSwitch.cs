using Verb.Boundary;
using Verb.Formats.Ini;
using Verb.Formats.Waves;

namespace Verb.Cases.Belt.Driving;

/// <summary>Whether a wave is on, by the index that its file names.</summary>
internal static class WaveSwitch
{
    public static Func<double, bool> Read(Settings wave, Drivers drivers)
    {
        if (!wave.Has(WaveKeys.SwitchMin) && !wave.Has(WaveKeys.SwitchMax))
        {
            return wave.Has(WaveKeys.SwitchIndex)
                ? throw wave.Entry(WaveKeys.SwitchIndex)
                    .Error($"expected {WaveKeys.SwitchMin.Name} or {WaveKeys.SwitchMax.Name} beside it")
                : _ => true;
        }

        double min = wave.Has(WaveKeys.SwitchMin) ? wave.Get(WaveKeys.SwitchMin) : double.NegativeInfinity;
        double max = wave.Has(WaveKeys.SwitchMax) ? wave.Get(WaveKeys.SwitchMax) : double.PositiveInfinity;
        if (max <= min)
        {
            throw wave.Entry(WaveKeys.SwitchMax).Error($"expected a value above {WaveKeys.SwitchMin.Name} = {min}");
        }

        TimeSeries index = drivers.Index(wave.Get(WaveKeys.SwitchIndex), wave.Entry(WaveKeys.SwitchIndex));
        return day => index.At(day) is var now && now >= min && now < max;
    }
}
