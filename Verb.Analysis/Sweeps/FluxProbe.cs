using Verb.Formats;
using Verb.Formats.Text;

namespace Verb.Analysis.Sweeps;

/// <summary>A point whose flux the summary gives: on a day, or else at the last output.</summary>
[Experimental("VerbInternal")]
public sealed record FluxProbe(double L, double EnergyMeV, double AngleDegrees, double? Day = null)
{
    public static FluxProbe Parse(string text) =>
        Array.ConvertAll(text.Split(','), word => Number.TryParse(word, out double value) ? value : double.NaN) switch
        {
            [> 0 and var l, > 0 and var energy, >= 0 and <= 180 and var angle] => new(l, energy, angle),
            [> 0 and var l, > 0 and var energy, >= 0 and <= 180 and var angle, not double.NaN and var day] => new(
                l,
                energy,
                angle,
                day),
            _ => throw Place.CommandLine.Error(
                $"--probe {text}: expected L, MeV, degrees and perhaps a day, such as 4.5,1,90"),
        };

    public string Column() => $"flux_L{L}_{EnergyMeV}MeV_{AngleDegrees}deg{(Day is null ? "" : $"_day{Day}")}";

    public override string ToString() => $"{L},{EnergyMeV},{AngleDegrees}{(Day is null ? "" : $",{Day}")}";
}
