using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

[Experimental("VerbInternal")]
public enum BoundaryType
{
    Held,
    Value,
    Slope,
    File,
    List,
    Reservoir,
}

/// <summary>The keys of one face.</summary>
[Experimental("VerbInternal")]
public sealed record FaceKeys(Key<BoundaryType> Type, Key<double> Value, Key<IniEntry> File);

/// <summary>The six faces.</summary>
[Experimental("VerbInternal")]
public static class BoundaryKeys
{
    /// <summary>The lower and the upper face of L, energy and angle, in that order.</summary>
    public static readonly (FaceKeys Lower, FaceKeys Upper)[] Axes =
    [
        (Face("L_Lower", "the inner L", "L"), Face("L_Upper", "the outer L", "L", ReservoirType)),
        (Face("pc_Lower", "the lowest energy", "MeV of pc"), Face("pc_Upper", "the highest energy", "MeV of pc")),
        (Face("alpha_Lower", "the lowest angle", "radian"), Face("alpha_Upper", "the highest angle", "radian")),
    ];

    private static (string, BoundaryType) ReservoirType => ("BCT_RESERVOIR", BoundaryType.Reservoir);

    public static (string, Key[]) Section =>
        (
            "Boundaries",
            [
                .. Axes.SelectMany(axis => (FaceKeys[])[axis.Lower, axis.Upper])
                    .SelectMany(face => (Key[])[face.Type, face.Value, face.File]),
            ]);

    private static FaceKeys Face(string face, string place, string unit, params (string, BoundaryType)[] ownTypes)
    {
        (string, BoundaryType)[] types =
        [
            ("BCT_CONSTANT_PSD", BoundaryType.Held),
            ("BCT_CONSTANT_VALUE", BoundaryType.Value),
            ("BCT_CONSTANT_DERIVATIVE", BoundaryType.Slope),
            ("BCT_FILE", BoundaryType.File),
            ("BCT_FILE_GRID", BoundaryType.File),
            ("BCT_MULTIPLE_FILES", BoundaryType.List),
            .. ownTypes,
        ];
        string prefix = $"{face}BoundaryCondition";
        Key<BoundaryType> type = KeyOf.Choice($"{prefix}.type", $"The condition at {place}", types);
        Key<double> value = KeyOf.Real($"{prefix}.value", "", $"Its constant PSD, or its slope per {unit}");
        Key<IniEntry> file = KeyOf.File($"{prefix}.filename", "Its matrix of PSD");
        return new FaceKeys(
            type with { Default = "BCT_CONSTANT_PSD", Confirmed = true },
            value with { Default = "0", Confirmed = true },
            file with { Confirmed = true });
    }
}
