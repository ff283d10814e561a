using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

[Experimental("VerbInternal")]
public enum Spacing
{
    Linear,
    Log,
    LogMomentum,
}

/// <summary>The keys of one axis.</summary>
[Experimental("VerbInternal")]
public sealed record AxisKeys(Key<int> Size, Key<double> Min, Key<double> Max)
{
    public Key[] All => [Size, Min, Max];
}

/// <summary>The nodes. Energies and angles are those at the outer L.</summary>
[Experimental("VerbInternal")]
public static class GridKeys
{
    public static readonly AxisKeys L = Axis("L", "L", "", "", 1, 100);
    public static readonly AxisKeys Energy = Axis(
        "epc",
        "kinetic energy",
        " at the outer L",
        "MeV",
        double.Epsilon,
        1e4);
    public static readonly AxisKeys Angle = Axis(
        "alpha",
        "equatorial pitch angle",
        " at the outer L",
        "degrees",
        0,
        90);

    public static readonly (string Word, Spacing Spacing)[] EnergySpacings =
    [
        ("log_pc", Spacing.LogMomentum),
        ("log", Spacing.Log),
        ("linear", Spacing.Linear),
    ];

    public static readonly Key<Spacing> EnergySpacing = KeyOf.Choice(
        "localDiffusionsGrid_epc.spacing",
        "Even steps in log momentum, in log energy or in energy",
        EnergySpacings
    ) with
    {
        Default = "log_pc",
    };
    public static readonly Key<Spacing> AngleSpacing = KeyOf.Choice(
        "localDiffusionsGrid_alpha.spacing",
        "Even steps in the angle or in its logarithm",
        ("linear", Spacing.Linear),
        ("log", Spacing.Log)
    ) with
    {
        Default = "linear",
    };

    public static (string, Key[]) Section =>
        ("The grid", [.. L.All, .. Energy.All, EnergySpacing, .. Angle.All, AngleSpacing]);

    private static AxisKeys Axis(string axis, string name, string where, string unit, double min, double max) =>
        new(
            KeyOf.Count(
                $"localDiffusionsGrid_{axis}.size",
                $"Nodes in {name}: 3 or more, or 1 to turn the axis off",
                1,
                Limits.NodesPerAxis
            ) with
            {
                Confirmed = true,
            },
            KeyOf.Real($"localDiffusionsGrid_{axis}.min", unit, $"The lowest {name}{where}", min, max) with
            {
                Confirmed = true,
            },
            KeyOf.Real(
                $"localDiffusionsGrid_{axis}.max",
                unit,
                $"The highest {name}{where}; a single node lies here",
                min,
                max
            ) with
            {
                Confirmed = true,
            });
}
