using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

internal enum DllName
{
    BrautigamAlbert,
    BrautigamAlbertElectric,
    BrautigamAlbertBoth,
    Ozeke,
    Ali,
    Liu,
}

/// <summary>Diffusion along L.</summary>
internal static class RadialKeys
{
    public static readonly Key<bool> Use = KeyOf.Switch("useRadialDiffusion", "Diffusion in L") with
    {
        Default = "Yes",
        Confirmed = true,
    };
    public static readonly Key<IniEntry> Dll = KeyOf.Text(
        "DLLType",
        $"one of {string.Join(", ", Enum.GetNames<DllName>())}, or a matrix file",
        "The model of DLL, or its values per day on the radial grid"
    ) with
    {
        Default = nameof(DllName.BrautigamAlbert),
        NamesFile = true,
    };

    public static (string, Key[]) Section => ("Radial diffusion", [Use, Dll]);
}
