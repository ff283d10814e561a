using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

[Experimental("VerbInternal")]
public enum DllName
{
    BrautigamAlbert,
    BrautigamAlbertElectric,
    BrautigamAlbertBoth,
    Ozeke,
    Ali,
    Liu,
}

/// <summary>Diffusion along L.</summary>
[Experimental("VerbInternal")]
public static class RadialKeys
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

    public static readonly Key<double> MaxKp = KeyOf.Kp(
        "DLL.maxKp",
        "In a model of DLL, higher Kp counts as this; without it, the model's own [limit](physics.md#fitted-ranges)");

    public static readonly ResponseKeys Response =
        new ResponseKeys("DLL.", "DLL").WithFactor("A factor on DLL").WithSlopes().WithSlopeInL();

    public static (string, Key[]) Section => ("Radial diffusion", [Use, Dll, MaxKp, .. Response.All]);
}
