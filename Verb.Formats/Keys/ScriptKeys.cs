using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>The keys of the original that its users' scripts write, and that no other section has.</summary>
[Experimental("VerbInternal")]
public static class ScriptKeys
{
    public static readonly Key<bool> SolveMatrix = KeyOf.Switch(
        "solveMatrix",
        "Whether to write [the step matrices](scripts.md). Given at all, it marks the case as an assimilation script's"
    ) with
    {
        Confirmed = true,
    };

    public static readonly Key<IniEntry> PsdFolder = PathOf(
        "psdLocalDiffusions.output_PSD_folderName",
        "a folder",
        "The folder of a copy of OutPSD.dat");

    public static readonly Key<IniEntry> PsdName = PathOf(
        "psdLocalDiffusions.output_PSD_fileName4D",
        "a file name",
        "The name of that copy");

    public static readonly Key[] WithoutEffect =
    [
        Idle("interpolation.linearSplineCoef", "the cubic is monotone by itself"),
        Idle("interpolation.maxSecondDerivative", "the cubic is monotone by itself"),
        Idle("psdRadialDiffusion.approximationMethod", "the radial step follows the local method"),
    ];

    public static (string, Key[]) Section =>
        ("Scripts of the original", [SolveMatrix, PsdFolder, PsdName, .. WithoutEffect]);

    private static Key<IniEntry> PathOf(string name, string expected, string help) =>
        new(name, help, entry => entry.Value.Contains('\0') ? throw entry.Error($"expected {expected}") : entry)
        {
            Expected = expected,
            Confirmed = true,
            MayChangeOnResume = true,
        };

    private static Key Idle(string name, string reason) =>
        KeyOf.Text(name, "anything", $"Has no effect: {reason}") with
        {
            Confirmed = true,
            MayChangeOnResume = true,
        };
}
