using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>Diffusion within a shell.</summary>
[Experimental("VerbInternal")]
public static class LocalKeys
{
    public static readonly Key<bool> UseEnergy = KeyOf.Switch("useEnergyDiffusion", "Diffusion in momentum") with
    {
        Default = "Yes",
        Confirmed = true,
    };
    public static readonly Key<bool> UseAngle = KeyOf.Switch("useAlphaDiffusion", "Diffusion in pitch angle") with
    {
        Default = "Yes",
        Confirmed = true,
    };
    public static readonly Key<bool> UseMixed = KeyOf.Switch(
        "usePcAlphaMixedTerms",
        "The mixed terms, when both of those are on"
    ) with
    {
        Default = "Yes",
        Confirmed = true,
        Aliases = ["useEnergyAlphaMixedTerms"],
    };
    public static readonly Key<IniEntry> Wave = KeyOf.File(
        "CoeffFileName",
        "A wave file; repeat the key for each wave"
    ) with
    {
        Confirmed = true,
        Accumulates = true,
    };
    public static readonly Key<IniEntry> Daa = KeyOf.File(
        "psdLocalDiffusions.fileDaa",
        "A matrix added to the waves' Dαα, in rad² per day");
    public static readonly Key<IniEntry> Dpa = KeyOf.File(
        "psdLocalDiffusions.fileDpa",
        "A matrix added to their Dpα, in MeV rad per day");
    public static readonly Key<IniEntry> Dpp = KeyOf.File(
        "psdLocalDiffusions.fileDpp",
        "A matrix added to their Dpp, in MeV² per day");

    public static (string, Key[]) Section => ("Local diffusion", [UseEnergy, UseAngle, UseMixed, Wave, Daa, Dpa, Dpp]);
}
