using Verb.Formats.Indices;
using Verb.Formats.Ini;
using Verb.Formats.Keys;

namespace Verb.Formats.Waves;

/// <summary>The keys of a wave file.</summary>
[Experimental("VerbInternal")]
public static class WaveKeys
{
    public static readonly Key<IniEntry> WaveType = KeyOf.Text(
        "waveType",
        "a label",
        "The wave's name in out1d.dat and the log; without it, the file's name");
    public static readonly Key<WaveRegion> Region = KeyOf.Choice(
        "region",
        "The side of the plasmapause on which the wave acts",
        ("everywhere", WaveRegion.Everywhere),
        ("outside", WaveRegion.Outside),
        ("inside", WaveRegion.Inside)
    ) with
    {
        Default = "everywhere",
    };
    public static readonly Key<double> Multiplicator = KeyOf.Real(
        "multiplicator",
        "",
        "A factor on the coefficients",
        0,
        1e30
    ) with
    {
        Default = "1",
    };
    public static readonly Key<double> MltCentre = KeyOf.Real(
        "MLT.centre",
        "hours",
        "In a [ring-current case](ring-current.md), the middle of the waves' sector; without it they are spread evenly",
        0,
        24);
    public static readonly Key<double> MltShare = KeyOf.Real(
        "MLT_averaging",
        "",
        "The share of a drift orbit that lies within the waves",
        0,
        1
    ) with
    {
        Default = "1",
    };
    public static readonly Key<KpScalingName> KpScaling = KeyOf.Choice(
        "kpScaling",
        "How the power follows Kp",
        ("none", KpScalingName.None),
        ("chorus", KpScalingName.Chorus),
        ("hiss", KpScalingName.Hiss)
    ) with
    {
        Default = "none",
    };
    public static readonly Key<double> ReferenceKp = KeyOf.Kp(
        "DxxKp",
        "The Kp at which the table or the amplitude holds"
    ) with
    {
        Default = "4",
    };
    public static readonly ResponseKeys Response = new ResponseKeys("", "the power").WithSlopes().WithSlopeInL();
    public static readonly Key<double> StartDay = KeyOf.Real(
        "time_start",
        "days",
        "When the wave is switched on; without it, from the start");
    public static readonly Key<double> EndDay = KeyOf.Real(
        "time_end",
        "days",
        "When the wave is switched off; without it, never");
    public static readonly Key<IndexKind> SwitchIndex = KeyOf.Choice(
        "switch.index",
        "The [index](indices.md) that switches the wave",
        [.. IndexKind.All.Select(kind => (kind.Name, kind))]);
    public static readonly Key<double> SwitchMin = KeyOf.Real(
        "switch.min",
        "",
        "The wave is on while that index is at least this");
    public static readonly Key<double> SwitchMax = KeyOf.Real(
        "switch.max",
        "",
        "The wave is on while that index is below this");

    public static readonly Key<IniEntry> Filename = KeyOf.File(
        "filename",
        "A table of coefficients; without it, the file describes a wave model");
    public static readonly Key<(Coefficient Coefficient, bool Inside)> DxxType = KeyOf.Choice(
        "DxxType",
        "The coefficient to take from the table; `Lpp` makes the region inside",
        ("DCT_Daa", (Coefficient.Daa, false)),
        ("DCT_Dpp", (Coefficient.Dpp, false)),
        ("DCT_Dpa", (Coefficient.Dpa, false)),
        ("DCT_DaaLpp", (Coefficient.Daa, true)),
        ("DCT_DppLpp", (Coefficient.Dpp, true)),
        ("DCT_DpaLpp", (Coefficient.Dpa, true)));

    public static readonly Key<ModeName> Mode = KeyOf.Choice(
        "mode",
        "Right-handed waves (chorus, hiss) or left-handed ones",
        ("whistler", ModeName.Whistler),
        ("EMIC", ModeName.Emic)
    ) with
    {
        Default = "whistler",
    };
    public static readonly Key<double> Amplitude = KeyOf.Positive(
        "amplitude",
        "pT",
        "The root-mean-square magnetic amplitude Bw",
        1e6);
    public static readonly Key<Monomial[]> LogPower = new(
        "logPower",
        "In place of `amplitude`: log10 of Bw² in pT², with `lat` in degrees",
        Polynomial.Parse)
    {
        Expected = Polynomial.Expected,
    };
    public static readonly Key<double> LatitudeCap = KeyOf.Real(
        "logPower.maxLatitude",
        "degrees",
        "In `logPower`, higher latitudes count as this one",
        0,
        90
    ) with
    {
        Default = "90",
    };
    public static readonly Key<double> KpCap = KeyOf.Kp(
        "logPower.maxKp",
        "In `logPower`, higher Kp counts as this one"
    ) with
    {
        Default = "9",
    };
    public static readonly Key<double> MinLatitude = KeyOf.Real(
        "latitude.min",
        "degrees",
        "The magnetic latitude at which the waves begin, in both hemispheres",
        0,
        90
    ) with
    {
        Default = "0",
    };
    public static readonly Key<double> MaxLatitude = KeyOf.Positive(
        "latitude.max",
        "degrees",
        "The latitude at which they end",
        90);

    public static readonly Key<FrequencyUnitName> FrequencyUnit = KeyOf.Choice(
        "frequency.unit",
        "Hz, or the equatorial gyrofrequency of electrons, H⁺, He⁺ or O⁺",
        ("fce", FrequencyUnitName.Electron),
        ("Hz", FrequencyUnitName.Hertz),
        ("fcH", FrequencyUnitName.Hydrogen),
        ("fcHe", FrequencyUnitName.Helium),
        ("fcO", FrequencyUnitName.Oxygen)
    ) with
    {
        Default = "fce",
    };
    public static readonly Key<double> FrequencyCentre = KeyOf.Positive(
        "frequency.centre",
        "",
        "Power goes as exp(−((f − centre)/width)²)"
    ) with
    {
        Aliases = ["frequency.center"],
    };
    public static readonly Key<double> FrequencyWidth = KeyOf.Positive(
        "frequency.width",
        "",
        "The width in that formula");
    public static readonly Key<double> MinFrequency = KeyOf.Positive("frequency.min", "", "The lower cut-off");
    public static readonly Key<double> MaxFrequency = KeyOf.Positive("frequency.max", "", "The upper cut-off");
    public static readonly Key<IniEntry> SpectrumFile = KeyOf.File(
        "frequency.file",
        "In place of those four: rows of frequency and power, in any unit of power");

    public static readonly Key<bool> Oblique = KeyOf.Choice(
        "propagation",
        "Without it, oblique when a key below is given",
        ("oblique", true),
        ("field-aligned", false));
    public static readonly Key<double[]> NormalCentre = Degrees(
        "waveNormal.centre",
        "Wave normals θ go as exp(−((tan θ − tan centre)/tan width)²)",
        0,
        89
    ) with
    {
        Default = "0",
        Aliases = ["waveNormal.center"],
    };
    public static readonly Key<double[]> NormalWidth = Degrees(
        "waveNormal.width",
        "The width in that formula",
        0.001,
        89);
    public static readonly Key<double[]> MinNormal = Degrees("waveNormal.min", "The smallest θ", 0, 89) with
    {
        Default = "0",
    };
    public static readonly Key<double[]> MaxNormal = Degrees("waveNormal.max", "The largest θ", 0, 89);
    public static readonly Key<double[]> NormalLatitudes = Degrees(
        "waveNormal.latitudes",
        "Where each value in the four lists above begins to hold",
        0,
        90
    ) with
    {
        Default = "0",
    };
    public static readonly Key<int> Resonances = KeyOf.Count(
        "resonances",
        "The resonances from minus this to plus this count; 0 is the Landau resonance",
        0,
        50
    ) with
    {
        Default = "5",
    };

    public static readonly Key<DensityName> DensityModel = KeyOf.Choice(
        "density.model",
        "The equatorial electron density",
        ("trough", DensityName.Trough),
        ("CarpenterAnderson", DensityName.CarpenterAnderson),
        ("SheeleyPlasmasphere", DensityName.SheeleyPlasmasphere),
        ("Denton", DensityName.Denton));
    public static readonly Key<double> DensityMlt = KeyOf.Real(
        "density.MLT",
        "hours",
        "The magnetic local time of the trough",
        0,
        24);
    public static readonly Key<double> DensityValue = KeyOf.Real(
        "density.value",
        "electrons per cm³",
        "In place of a model: one density at every L",
        1e-3,
        1e7);
    public static readonly Key<double> FpeOverFce = KeyOf.Real(
        "density.fpeOverFce",
        "",
        "In place of a model: the plasma frequency over the equatorial gyrofrequency",
        0.01,
        1000);
    public static readonly Key<double> DensityExponent = KeyOf.Real(
        "density.latitudeExponent",
        "",
        "Along a field line, the density goes as cos(latitude) to this power",
        -20,
        20
    ) with
    {
        Default = "0",
    };
    public static readonly Key<double> Helium = KeyOf.Real(
        "ions.helium",
        "",
        "The share of He⁺ among the ions",
        0,
        1
    ) with
    {
        Default = "0",
    };
    public static readonly Key<double> Oxygen = KeyOf.Real(
        "ions.oxygen",
        "",
        "The share of O⁺; protons make up the rest",
        0,
        1
    ) with
    {
        Default = "0",
    };

    public static readonly Key<int> Refinement = KeyOf.Count(
        "refinement",
        "A factor on the nodes of every quadrature, to check convergence",
        1,
        4
    ) with
    {
        Default = "1",
    };

    private static readonly (string Heading, Key[] Keys)[] ModelSections =
    [
        ("A model: power", [Mode, Amplitude, LogPower, LatitudeCap, KpCap, MinLatitude, MaxLatitude]),
        (
            "A model: spectrum",
            [FrequencyUnit, FrequencyCentre, FrequencyWidth, MinFrequency, MaxFrequency, SpectrumFile]),
        (
            "A model: directions",
            [Oblique, NormalCentre, NormalWidth, MinNormal, MaxNormal, NormalLatitudes, Resonances]),
        ("A model: plasma", [DensityModel, DensityMlt, DensityValue, FpeOverFce, DensityExponent, Helium, Oxygen]),
        ("A model: accuracy", [Refinement]),
    ];

    public static KeyTable Table { get; } =
        new([
            (
                "Every wave",
                [
                    WaveType,
                    Region,
                    Multiplicator,
                    MltShare,
                    MltCentre,
                    KpScaling,
                    ReferenceKp,
                    .. Response.All,
                    StartDay,
                    EndDay,
                    SwitchIndex,
                    SwitchMin,
                    SwitchMax,
                ]),
            ("A table", [Filename, DxxType]),
            .. ModelSections,
        ]);

    /// <summary>The keys that describe a wave model, and mean nothing beside a table.</summary>
    public static IEnumerable<Key> OfModel => ModelSections.SelectMany(section => section.Keys);

    private static Key<double[]> Degrees(string name, string help, double min, double max)
    {
        string expected = $"degrees from {min} to {max}: one number, or several with blanks between them";
        return new(
            name,
            help,
            entry =>
                Array.ConvertAll(
                    entry.Value.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries),
                    word =>
                        KeyOf.TryNumber(word.TrimEnd(','), out double value) && value >= min && value <= max
                            ? value
                            : throw entry.Error($"expected {expected}")))
        {
            Expected = expected,
        };
    }
}
