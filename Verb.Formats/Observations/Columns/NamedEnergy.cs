using System.Text.RegularExpressions;

namespace Verb.Formats.Observations.Columns;

/// <summary>The energy in a name such as j_460keV, E>.8 MeV or j_500-900keV.</summary>
/// <param name="MeV">For a band, the geometric mean of its edges. NaN when the name has no energy.</param>
/// <param name="Rest">The name without it.</param>
/// <param name="Fault">Why it cannot be taken; null when it can.</param>
internal sealed partial record NamedEnergy(double MeV, string Rest, string? Fault = null)
{
    private const string Number =
        @"(?:[0-9]{1,9}(?:[.p,][0-9]{1,15})?|(?<![a-z0-9])\.[0-9]{1,15})(?:e[-+]?[0-9]{1,2})?";

    /// <summary>A digit after a unit is its power, as in "sr-1 keV".</summary>
    private const string NotAPower = @"(?<!(?<![a-z])(?:cm|m|s|sec|sr|str|ster|day)[-^*( ]*)(?<![0-9.,])";

    /// <summary>The number of a label, as in log10_500keV or goes13_2MeV, is no lower edge.</summary>
    private const string NotALabel = "(?<!(?<![a-z])(?!(?:gt|j|flux)[0-9])[a-z]+)";

    public bool IsBand { get; private init; }

    /// <summary>Brings a number in eV, keV, MeV or GeV to MeV; null for another word.</summary>
    public static Func<double, double>? ToMeV(string unit) =>
        unit switch
        {
            "ev" => value => value / 1e6,
            "kev" => value => value / 1000,
            "mev" => value => value,
            "gev" => value => value * 1000,
            _ => null,
        };

    /// <param name="plain">A name after <see cref="ColumnWords.Plain"/>.</param>
    public static NamedEnergy In(string plain)
    {
        MatchCollection matches = Pattern().Matches(plain);
        if (matches is [])
        {
            return new NamedEnergy(double.NaN, plain);
        }

        string rest = Pattern().Replace(plain, " ");
        NamedEnergy[] all = [.. matches.Select(match => Of(match, rest))];
        return all.DistinctBy(one => one.MeV).Count() > 1 ? all[0] with { Fault = "it has two energies" } : all[0];
    }

    private static NamedEnergy Of(Match match, string rest)
    {
        string low = match.Groups["low"].Value;
        string high = match.Groups["high"].Value;
        Func<double, double> toMeV = ToMeV(match.Groups["unit"].Value.Replace(" ", ""))!;
        var single = new NamedEnergy(toMeV(Parse(high)), rest);
        if (Thousands().IsMatch(low) || Thousands().IsMatch(high))
        {
            return single with { Fault = $"the comma in \"{match.Value}\" could mark thousands" };
        }

        if (!match.Groups["low"].Success)
        {
            return single.MeV > 0 ? single : single with { Fault = "its energy is 0" };
        }

        // MATLAB turns the decimal point of a name into an underscore, and the dash of a band too.
        bool underscore = match.Groups["dash"].Value == "_" && !match.Groups["lowUnit"].Success;
        if (underscore && low == "0" && high.All(char.IsAsciiDigit))
        {
            return new NamedEnergy(toMeV(Parse($"0.{high}")), rest);
        }

        double lowMeV = (ToMeV(match.Groups["lowUnit"].Value.Replace(" ", "")) ?? toMeV)(Parse(low));
        bool couldBeDecimal =
            underscore && (low.Length == 1 || high.Length <= 2) && (low + high).All(char.IsAsciiDigit);
        return lowMeV > 0 && lowMeV < single.MeV && !couldBeDecimal
            ? new NamedEnergy(Math.Sqrt(lowMeV * single.MeV), rest) { IsBand = true }
            : single with
            {
                Fault = $"\"{match.Value}\" is neither plainly one energy nor plainly a band",
            };
    }

    private static double Parse(string number) => double.Parse(number.Replace('p', '.').Replace(',', '.'));

    [GeneratedRegex(
        $"{NotAPower}(?:{NotALabel}(?<low>{Number})[ _]?(?<lowUnit>[kmg]?e ?v)?(?<dash>[ _]?(?:-|to)[ _]?|_))?"
            + $"(?<high>{Number})[ _.]?(?<unit>[kmg]?e ?v)(?![a-z])"
    )]
    private static partial Regex Pattern();

    [GeneratedRegex("^[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();
}
