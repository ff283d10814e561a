using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

[Experimental("VerbInternal")]
public enum LmpSource
{
    None,
    File,
    Shue1997,
    Shue1998,
    KollerMorley,
}

[Experimental("VerbInternal")]
public enum LifetimeName
{
    Gu,
    Orlova,
}

/// <summary>Sources and losses.</summary>
[Experimental("VerbInternal")]
public static class LossKeys
{
    private const string Lifetime =
        "days above 0, a form such as 6/Kp, none, Gu (chorus), Orlova (hiss), or a file of days and lifetimes";

    public static readonly Key<IniEntry> TauOutside = KeyOf.Text(
        "tau",
        Lifetime,
        "The lifetime outside the plasmapause"
    ) with
    {
        Default = "none",
        NamesFile = true,
    };
    public static readonly Key<IniEntry> TauInside = KeyOf.Text(
        "tauLpp",
        Lifetime,
        "The lifetime inside the plasmapause"
    ) with
    {
        Default = "none",
        NamesFile = true,
    };
    public static readonly Key<bool> UseLossCone = KeyOf.Switch(
        "sourcesAndLosses.useLossCone",
        "Loss inside the loss cone, in a quarter of a bounce"
    ) with
    {
        Default = "Yes",
    };
    public static readonly Key<LmpSource> UseLmp = new(
        "sourcesAndLosses.useLmp",
        "Loss beyond the last closed drift shell of the file or of a model, in half a drift period; without it, on if "
            + "the file is named",
        LmpSourceOf)
    {
        Expected = "Yes, No, Shue (that of 1998), Shue1997 or KollerMorley",
        Confirmed = true,
    };
    public static readonly Key<IniEntry> LmpFile = KeyOf.File(
        "sourcesAndLosses.fileLmp",
        "Rows of days and that shell's L: one, or one for each angle node"
    ) with
    {
        Confirmed = true,
    };
    public static readonly Key<IniEntry> Loss = KeyOf.File(
        "sourcesAndLosses.fileLoss",
        "A matrix of further loss rates 1/τ, per day");
    public static readonly Key<IniEntry> Source = KeyOf.File(
        "sourcesAndLosses.fileSource",
        "A matrix of sources, in PSD per day");

    public static readonly ResponseKeys RateOutside = RateOf("tau");

    public static readonly ResponseKeys RateInside = RateOf("tauLpp");

    public static readonly ResponseKeys Dropout = new ResponseKeys("dropout.", "the rate of dropouts")
        .WithFactor("Turns on smooth [dropouts](calibration.md#dropouts): their rate per day at L = 5 and 1 MeV")
        .WithCeiling()
        .WithSlopes()
        .WithSlopeInL()
        .WithPowerOfEnergy();

    public static (string, Key[]) Section =>
        (
            "Sources and losses",
            [
                TauOutside, .. RateOutside.All, TauInside, .. RateInside.All,
                UseLossCone, UseLmp, LmpFile, .. Dropout.All, Loss, Source,
            ]);

    private static ResponseKeys RateOf(string lifetime) =>
        new ResponseKeys($"{lifetime}.rate.", "that rate")
            .WithFactor($"A factor on the rate of loss, 1/`{lifetime}`")
            .WithSlopes()
            .WithSlopeInL()
            .WithPowerOfEnergy();

    private static LmpSource LmpSourceOf(IniEntry entry) =>
        entry.Value.ToUpperInvariant() switch
        {
            "SHUE" or "SHUE1998" => LmpSource.Shue1998,
            "SHUE1997" => LmpSource.Shue1997,
            "KOLLERMORLEY" => LmpSource.KollerMorley,
            "FILE" or "YES" or "TRUE" or "ON" or "1" => LmpSource.File,
            "NO" or "FALSE" or "OFF" or "0" => LmpSource.None,
            _ => throw entry.Error($"expected {UseLmp.Expected}"),
        };
}
