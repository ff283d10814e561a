using System.Text.RegularExpressions;

namespace Verb.Formats.Observations.Columns;

/// <summary>What the name and the unit of a column of flux say, word by word.</summary>
/// <param name="EnergyMeV">NaN when they name none.</param>
/// <param name="IsIntegral">Whether it is the flux above that energy.</param>
/// <param name="Factor">Brings it to 1/(s cm² sr), and per keV unless it is integral.</param>
/// <param name="LogBase">The base, if the numbers are logarithms.</param>
internal sealed partial record FluxMeaning(double EnergyMeV, bool IsIntegral, double Factor, double? LogBase)
{
    private static readonly string[] Above = ["gt", "ge", "gte", "above", "over", "integral", "int", "feio"];
    private static readonly string[] AllDirections = ["omni", "omnidirectional"];

    /// <summary>The particles, if they are not electrons.</summary>
    public string? OtherSpecies { get; private init; }

    /// <summary>Why the column cannot be used as it stands; null when it can.</summary>
    public string? Fault { get; private init; }

    public bool StatesUnit { get; private init; }

    public bool IsBand { get; private init; }

    /// <summary>Null for a column that is no flux, such as a coordinate or an error.</summary>
    public static FluxMeaning? Of(string name, string unitText = "")
    {
        NamedEnergy energy = NamedEnergy.In(ColumnWords.Plain($"{name} ; {unitText}"));
        FluxUnit unit = FluxUnit.In(energy.Rest);
        Match logarithm = Logarithm().Match(unit.Rest);
        string[] words = ColumnWords.Split(Label().Replace(Logarithm().Replace(unit.Rest, " "), " "));
        bool isFlux = !double.IsNaN(energy.MeV) || unit.HasArea || words.Any(ColumnWords.Flux.Contains);
        if (!isFlux || words.Any(ColumnWords.Companions.Contains))
        {
            return null;
        }

        bool isIntegral = energy.Rest.Contains('>') || words.Any(Above.Contains);
        double factor = unit.Factor;
        if (unit.HasArea && !unit.HasSolidAngle && words.Any(AllDirections.Contains))
        {
            factor /= 4 * Math.PI;
        }

        double? logBase = logarithm.Groups["word"].Value switch
        {
            "" => null,
            "ln" => Math.E,
            _ => 10,
        };
        return new FluxMeaning(energy.MeV, isIntegral, factor, logBase)
        {
            OtherSpecies = Array.Find(words, ColumnWords.OtherSpecies.Contains),
            Fault = energy.Fault ?? UnknownWord(words) ?? FaultOf(unit, words, isIntegral, energy.IsBand),
            StatesUnit = unit.Parts.Length > 0,
            IsBand = energy.IsBand,
        };
    }

    /// <summary>As in "electrons above 0.8 MeV, in 1/(s cm2 sr)".</summary>
    public override string ToString()
    {
        string energy = double.IsNaN(EnergyMeV) ? "each row's energy" : $"{EnergyMeV:G5} MeV";
        string band = IsBand ? ", the band's geometric mean" : "";
        string logarithm =
            LogBase is null ? ""
            : LogBase == 10 ? "log10 of "
            : "ln of ";
        string scale = Factor == 1 ? "" : $"{Factor:G4} x ";
        string unit = IsIntegral ? "1/(s cm2 sr)" : "1/(s cm2 sr keV)";
        return $"{logarithm}electrons {(IsIntegral ? "above" : "at")} {energy}{band}, in {scale}{unit}";
    }

    private static string? UnknownWord(string[] words)
    {
        string[][] known = [ColumnWords.Flux, ColumnWords.Electrons, ColumnWords.Asides, Above, AllDirections];
        string? unknown = Array.Find(words, word => !Array.Exists(known, list => list.Contains(word)));
        return unknown is null ? null : $"Verb does not understand \"{unknown}\"";
    }

    private static string? FaultOf(FluxUnit unit, string[] words, bool isIntegral, bool isBand)
    {
        (bool Holds, string Fault)[] faults =
        [
            (
                words.Contains("energy") && words.Contains("flux") && unit.Energies.Length > 0,
                "it may be a flux of energy"),
            (unit.Energies.Length > 1, "its unit has two energies"),
            (isIntegral && isBand, "it has both a threshold and a band"),
            (isIntegral && unit.Energies.Length > 0, "a flux above a threshold is not per unit of energy"),
            (!isIntegral && unit.HasArea && unit.Energies is [], "its unit is not per energy, and it has no threshold"),
            (unit.HasArea && !unit.HasTime, "its unit is not per time"),
            (words.Contains("fluence") && !unit.HasArea, "a fluence needs its unit, such as 1/(cm2 day sr)"),
            (
                unit.HasArea && !unit.HasSolidAngle && !words.Any(AllDirections.Contains),
                "its unit is not per steradian; a flux summed over all directions needs the word omni"),
        ];
        return Array.Find(faults, fault => fault.Holds).Fault;
    }

    [GeneratedRegex("(?<![a-z])(?:(?<word>log)_?10(?![0-9])|(?<word>log|lg|ln)(?:(?![a-z0-9])|(?=j|flux)))")]
    private static partial Regex Logarithm();

    /// <summary>A satellite, channel or telescope with its number.</summary>
    [GeneratedRegex("(?<![a-z])(?:(?:goes|ch|chan|channel|tel|telescope)[-_ ]?|g|e)[0-9]{1,2}(?![0-9])")]
    private static partial Regex Label();
}
