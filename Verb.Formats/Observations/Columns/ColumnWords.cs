using System.Text.RegularExpressions;

namespace Verb.Formats.Observations.Columns;

/// <summary>The words of which the names and units of columns are made.</summary>
internal static partial class ColumnWords
{
    public static readonly string[] Flux =
    [
        "j", "flux", "fluxes", "fluence", "intensity", "fesa", "fedo", "fedu", "feio", "fedf",
    ];

    public static readonly string[] Electrons = ["e", "el", "ele", "elec", "electron", "electrons"];

    public static readonly string[] OtherSpecies =
    [
        "p", "proton", "protons", "ion", "ions", "helium", "he", "oxygen", "neutron", "positron", "xray", "fpsa",
        "fpdo", "fpdu", "fpio", "fidu", "fido",
    ];

    /// <summary>Words of a column that goes with a flux but is none.</summary>
    public static readonly string[] Companions =
    [
        "err", "error", "errors", "unc", "uncert", "uncertainty", "sigma", "std", "flag", "qual", "quality", "hours",
        "count", "counts", "n", "dqf",
    ];

    /// <summary>Words that say where a flux is from or how it was averaged, and change nothing.</summary>
    public static readonly string[] Asides =
    [
        "diff", "differential", "directional", "mean", "median", "avg", "ave", "average", "averaged", "daily", "hourly",
        "spin", "corr", "corrected", "obs", "observed", "measured", "at", "of", "in", "per", "the", "particle",
        "particles", "part", "number", "energy", "band", "channel", "ch", "goes", "rbsp", "rbspa", "rbspb", "vap", "a",
        "b", "ect", "mageis", "rept", "arase", "erg", "xep", "hep", "mep", "themis", "sst", "lanl", "sopa", "gps",
        "poes", "epead", "maged", "seiss", "mps", "mpsh", "hi", "east", "west", "geo",
    ];

    /// <summary>
    /// A name in plain lower-case letters: without IDL's and TeX's marks for powers, and with a blank between words
    /// that a capital letter parted.
    /// </summary>
    public static string Plain(string name)
    {
        string text = Markup().Replace(name, " ").Normalize(System.Text.NormalizationForm.FormC);
        text = string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '²' => "2",
                    '¹' => "1",
                    '⁻' or '−' or '–' or '—' => "-",
                    '≥' => ">",
                    '≤' => "<",
                    '°' => " deg",
                    'α' => " alpha ",
                    _ => $"{letter}",
                }));
        return WordStart().Replace(text, " ").ToLowerInvariant();
    }

    /// <summary>The runs of letters and of digits, and the marks that have a meaning of their own.</summary>
    public static string[] Split(string plain) => [.. Word().Matches(plain).Select(match => match.Value)];

    [GeneratedRegex(@"![UNEADBI]|[${}\\]|\p{Cs}")]
    private static partial Regex Markup();

    /// <summary>As in AvgDiffElectronFlux, but not in keV, MagEIS or 0P8.</summary>
    [GeneratedRegex("(?<=[a-z]{2})(?=[A-Z][a-z])")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"\p{L}+|[0-9]+|[<%]")]
    private static partial Regex Word();
}
