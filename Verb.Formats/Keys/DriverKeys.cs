using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>Where a driver comes from: nowhere, its constant, its file, or a model.</summary>
[Experimental("VerbInternal")]
public enum DriverSource
{
    None,
    Constant,
    File,
    CarpenterAnderson,
    Moldwin,
    OBrienMoldwinKp,
    OBrienMoldwinAE,
    OBrienMoldwinDst,
    Eroding,
    Denton,
    Fok,
}

/// <summary>The three keys of one driver.</summary>
[Experimental("VerbInternal")]
public sealed record DriverKeySet(Key<DriverSource> Use, Key<double> Constant, Key<IniEntry> File)
{
    public Key[] All => [Use, Constant, File];
}

/// <summary>
/// What changes with time: Kp, the solar wind, the factors on the outer and the low-energy boundary, and the
/// plasmapause.
/// </summary>
[Experimental("VerbInternal")]
public static class DriverKeys
{
    public const double KpGapHours = 24;
    public const double OtherGapHours = 96;

    public static readonly DriverKeySet Kp = new(
        Use(
            "useKp",
            "Where Kp comes from; without it, `fileKp` or else the constant if one is given, else `fileSolarWind` if "
                + "that has Kp"),
        KeyOf.Kp("constKp", "A constant Kp") with
        {
            Default = "2",
            Confirmed = true,
        },
        KeyOf.File("fileKp", "An [index file](indices.md) as downloaded, or rows of days and Kp"));

    public static readonly Key<IniEntry> SolarWind = KeyOf.File(
        "fileSolarWind",
        "An index file with the solar wind, Dst or AE; repeat the key for more, and the first that has a quantity "
            + "gives it"
    ) with
    {
        Accumulates = true,
    };
    public static readonly Key<double> GapHours = KeyOf.Real(
        "maxGapHours",
        "hours",
        $"The longest gap in a dated file that is bridged; without it, {KpGapHours} for Kp and {OtherGapHours} for the "
            + "rest",
        0);
    public static readonly Key<bool> Forecast = KeyOf.Switch(
        "useForecast",
        "Whether the forecast rows of an index file count"
    ) with
    {
        Default = "No",
    };

    public static readonly DriverKeySet Bf = new(
        Use(
            "useBf",
            "Where the factor on the outer boundary comes from; without it, the file or else the constant if one is "
                + "given",
            ("No", DriverSource.None),
            ("Fok", DriverSource.Fok)),
        KeyOf.Real("constBf", "", "A constant factor", 0) with
        {
            Confirmed = true,
        },
        KeyOf.File(
            "fileBf",
            "Rows of days or dates and the factor, or a CSV of flux measured at the outer L, which the boundary then "
                + "follows"));
    public static readonly Key<IniEntry> BfColumn = KeyOf.Text(
        "fileBf.column",
        "a column's name",
        "The flux to follow; without it, the first");

    public static readonly DriverKeySet Seed = new(
        Use(
            "useSeed",
            "Where the factor on the lowest energy's boundary comes from; without it, the file or else the constant if "
                + "one is given",
            ("No", DriverSource.None),
            ("Denton", DriverSource.Denton)
        ) with
        {
            Confirmed = false,
        },
        KeyOf.Real("constSeed", "", "A constant factor", 0),
        KeyOf.File("fileSeed", "Rows of days or dates and the factor"));

    public static readonly DriverKeySet Lpp = new(
        Use(
            "useLpp",
            "Where the plasmapause comes from; without it, the file or else the constant if one is given, else "
                + "CarpenterAnderson",
            [
                .. Enum.GetValues<DriverSource>()
                    .Where(source => source is >= DriverSource.CarpenterAnderson and <= DriverSource.Eroding)
                    .Select(source => ($"{source}", source)),
            ]),
        KeyOf.Real("constLpp", "", "A constant L of the plasmapause", 0) with
        {
            Confirmed = true,
        },
        KeyOf.File("fileLpp", "Rows of days or dates and that L"));

    public static (string, Key[]) Section =>
        ("Drivers", [.. Kp.All, SolarWind, GapHours, Forecast, .. Bf.All, BfColumn, .. Seed.All, .. Lpp.All]);

    private static Key<DriverSource> Use(string name, string help, params (string, DriverSource)[] others) =>
        KeyOf.Choice(name, help, [("constant", DriverSource.Constant), ("file", DriverSource.File), .. others]) with
        {
            Confirmed = true,
        };
}
