using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>Observations, the errors that the filter assumes, and forecasts.</summary>
[Experimental("VerbInternal")]
public static class AssimilationKeys
{
    private const double MostDex = 3;

    public static readonly Key<IniEntry> Observations = KeyOf.File(
        "observations",
        "A file of flux or of f to [assimilate](assimilation.md); repeat the key for more"
    ) with
    {
        Accumulates = true,
    };

    public static readonly Key<IniEntry> Column = KeyOf.Text(
        "observations.column",
        "NAME=MEANING",
        "States what a [column](score.md#observations) of those files means; repeat the key for more"
    ) with
    {
        Accumulates = true,
    };

    public static readonly Key<double> ObservationError = KeyOf.Real(
        "assimilation.observationError",
        "dex",
        "The error of an observation whose file states none; without it, [by its kind](assimilation.md#errors)",
        1e-3,
        MostDex);

    public static readonly Key<double> Floor = KeyOf.Real(
        "assimilation.floor",
        "",
        "The flux up to 1 MeV, in 1/(s cm² sr keV), below which that error grows; without it, 100",
        0,
        1e12);

    public static readonly Key<double> WildSigmas = KeyOf.Real(
        "assimilation.rejectSigmas",
        "",
        "An observation more standard deviations than this from the model is rejected; without it, 4",
        1);

    public static readonly Key<double> ModelError = KeyOf.Positive(
        "assimilation.modelError",
        "dex",
        "The passing error of the model; without it, 0.3",
        MostDex);

    public static readonly Key<double> ModelBias = KeyOf.Real(
        "assimilation.modelBias",
        "dex",
        "Its lasting error; without it, 0.18",
        0,
        MostDex);

    public static readonly Key<double> LengthInL = KeyOf.Real(
        "assimilation.length.L",
        "",
        "The distance in L over which the model's errors are alike; without it, 1.2",
        1e-3);

    public static readonly Key<double> LengthInEnergy = KeyOf.Real(
        "assimilation.length.E",
        "",
        "The same in ln E; without it, 1.3",
        1e-3);

    public static readonly Key<IniEntry> KpForecast = KeyOf.File(
        "fileKpForecast",
        "SWPC's or GFZ's forecast of Kp, for [verb forecast](forecast.md)"
    ) with
    {
        MayChangeOnResume = true,
    };

    /// <summary>The keys that do nothing without observations.</summary>
    public static Key[] Errors =>
        [ObservationError, Floor, WildSigmas, ModelError, ModelBias, LengthInL, LengthInEnergy];

    public static (string, Key[]) Section => ("Assimilation and forecasts", [Observations, Column, .. Errors, KpForecast]);
}
