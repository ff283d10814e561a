using Verb.Formats.Ini;
using Verb.Formats.Keys;

namespace Verb.Formats.Verb4D;

/// <summary>The count and the two ends of an axis.</summary>
[Experimental("VerbInternal")]
public sealed record RingAxisKeys(Key<int> Size, Key<double> Min, Key<double> Max);

/// <summary>
/// The keys of a ring-current case: its own, and those of a VERB-4D folder that still mean something.
/// </summary>
[Experimental("VerbInternal")]
public static class RingCurrentKeys
{
    public static readonly Key<bool> Model = KeyOf.Choice(
        "model",
        "Has Verb make the grid and all the matrices",
        ("ring_current", true));
    public static readonly Key<int> Sectors = KeyOf.Count("grid.sectors", "The sectors of local time", 4, 1440) with
    {
        Default = "24",
    };
    public static readonly Key<int> Shells = Size("R", 24);
    public static readonly Key<double> InnerR = KeyOf.Real(
        "grid.R.min",
        "Earth radii",
        "The inner boundary; the outer one is at 6.6",
        1.1,
        6
    ) with
    {
        Default = "2",
    };
    public static readonly RingAxisKeys V = AxisOf("V", "MeV/G", 21, "0.1", "100");
    public static readonly RingAxisKeys K = AxisOf("K", "√G Earth radii", 13, "0.02", "25");
    public static readonly Key<bool> StartsFilled = KeyOf.Choice(
        "initial_state",
        "The steady state of radial diffusion at Kp 2 with a lifetime of 2 days, or no electrons",
        ("steady", true),
        ("empty", false)
    ) with
    {
        Default = "steady",
    };
    public static readonly Key<bool> MixedTerms = KeyOf.Switch(
        "mixed_terms",
        "Whether the waves act by their whole tensor in V and K, which needs a fine grid or `AM_Positive`"
    ) with
    {
        Default = "false",
        Expected = "true or false",
    };
    public static readonly Key<SchemeName> Scheme = FolderKeys.Scheme with { Default = "conservative" };

    /// <summary>The keys that a VERB-4D folder does not have.</summary>
    public static (string, Key[]) Section { get; } =
        (
            "Keys of its own",
            [
                Model,
                RunKeys.StartTime,
                DriverKeys.Kp.File,
                DriverKeys.Kp.Constant,
                DriverKeys.GapHours,
                DriverKeys.Forecast,
                Sectors,
                Shells,
                InnerR,
                V.Size,
                V.Min,
                V.Max,
                K.Size,
                K.Min,
                K.Max,
                LocalKeys.Wave,
                MixedTerms,
                StartsFilled,
                Scheme,
            ]);

    public static KeyTable Table { get; } =
        new(
            Section,
            (
                "As in a VERB-4D folder",
                [
                    FolderKeys.TotalDays,
                    FolderKeys.StepDays,
                    FolderKeys.OutputDays,
                    FolderKeys.OutputFolder,
                    RunKeys.Base,
                    FolderKeys.Form,
                    FolderKeys.WriteList,
                    FolderKeys.Picture,
                    RunKeys.CheckpointSeconds,
                    FolderKeys.Radial,
                    FolderKeys.Local,
                    FolderKeys.Inversion,
                    FolderKeys.Tolerance,
                    FolderKeys.Threads,
                ]))
        {
            HasScopes = true,
        };

    private static Key<int> Size(string axis, int byDefault) =>
        KeyOf.Count($"grid.{axis}.size", $"The nodes along {axis}", 4, 1000) with
        {
            Default = $"{byDefault}",
        };

    private static RingAxisKeys AxisOf(string axis, string unit, int size, string min, string max) =>
        new(
            Size(axis, size),
            KeyOf.Real($"grid.{axis}.min", unit, $"The first {axis}; nodes are even in its logarithm", 1e-6, 1e4) with
            {
                Default = min,
            },
            KeyOf.Real($"grid.{axis}.max", unit, $"The last {axis}", 1e-6, 1e4) with
            {
                Default = max,
            });
}
