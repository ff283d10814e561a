using System.Text.RegularExpressions;

namespace Verb.Formats.Observations.Columns;

/// <summary>
/// The unit in a name or a row of units. Every part of a flux's unit divides, so it does not matter how that is
/// written.
/// </summary>
/// <param name="Parts">Its words, such as cm, s, sr and kev, without their powers.</param>
/// <param name="Rest">The text without them.</param>
internal sealed partial record FluxUnit(string[] Parts, string Rest)
{
    private const double SquareMetresPerSquareCm = 1e-4;
    private const double SecondsPerDay = 86_400;
    private const double SecondsPerHour = 3600;

    /// <summary>Whether it is a whole unit, and not only a "per MeV".</summary>
    public bool HasArea => Has("cm", "m", "pfu");

    public bool HasSolidAngle => Has("sr", "str", "ster", "steradian", "pfu");

    public bool HasTime => Has("s", "sec", "second", "day", "d", "hr", "hour", "h", "pfu");

    public string[] Energies => [.. Parts.Where(part => NamedEnergy.ToMeV(part) is not null).Distinct()];

    /// <summary>Brings the area, the time and the energy to 1/(s cm² keV).</summary>
    public double Factor
    {
        get
        {
            double ofArea = Has("m") ? SquareMetresPerSquareCm : 1;
            double seconds =
                Has("day", "d") ? SecondsPerDay
                : Has("hr", "hour", "h") ? SecondsPerHour
                : 1;
            double ofEnergy = Energies is [var unit] ? 1e-3 / NamedEnergy.ToMeV(unit)!(1) : 1;
            return ofArea * ofEnergy / seconds;
        }
    }

    /// <param name="plain">Text after <see cref="ColumnWords.Plain"/>, without its energy.</param>
    public static FluxUnit In(string plain)
    {
        // Without an area, a lone s or d is more likely a label than a unit.
        Regex pattern = Area().IsMatch(plain) ? AnyPart() : EnergyPart();
        string[] parts = [.. pattern.Matches(plain).Select(match => match.Groups["part"].Value)];
        return new FluxUnit(parts, pattern.Replace(One().Replace(plain, " "), " "));
    }

    private bool Has(params string[] words) => Array.Exists(Parts, words.Contains);

    [GeneratedRegex("(?<![a-z])(?:(?:cm|m)[-^*(_ ]*2(?![0-9])|pfu(?![a-z]))")]
    private static partial Regex Area();

    [GeneratedRegex(
        "(?<![a-z])(?:(?<part>cm|m)[-^*(_ ]*2(?![0-9])"
            + "|(?<part>pfu|s|sec|second|day|d|hr|hour|h|sr|str|ster|steradian|[kmg]?ev)(?![a-z])(?:[-^*(_ "
            + "]*1(?![0-9]))?)"
    )]
    private static partial Regex AnyPart();

    [GeneratedRegex("(?<![a-z])(?<part>[kmg]?ev)(?![a-z])(?:[-^*(_ ]*1(?![0-9]))?")]
    private static partial Regex EnergyPart();

    /// <summary>The 1 of "1/(...)", and the power of "(...)^-1".</summary>
    [GeneratedRegex(@"(?<![0-9a-z])1 */|(?<=[)\]])[-^*( ]+1(?![0-9])")]
    private static partial Regex One();
}
