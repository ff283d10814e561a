using Verb.Formats.Ini;

namespace Verb.Formats.Verb4D;

[Experimental("VerbInternal")]
public enum FaceType
{
    Value,
    Slope,
    Periodic,
}

/// <summary>The keys of a VERB-4D BC.ini.</summary>
[Experimental("VerbInternal")]
public static class FaceTypeKeys
{
    private const string Value = "BCT_CONSTANT_VALUE";
    private const string Slope = "BCT_CONSTANT_DERIVATIVE";

    public static KeyTable Table { get; } =
        new(
            (
                "BC.ini",
                [
                    Face("Ll", "The condition at the inner Lstar; without it, that of Rl", null),
                    Face("Lu", "At the outer Lstar; without it, that of Ru", null),
                    Face("Rl", "At the inner R"),
                    Face("Ru", "At the outer R"),
                    Face("Vl", "At the first V"),
                    Face("Vu", "At the last V"),
                    Face("Kl", "At the first K"),
                    Face("Ku", "At the last K"),
                    Face("Pl", "Has no effect", null),
                    Face("Pu", "Has no effect", null),
                ]));

    /// <summary>The key of a face such as "Vl".</summary>
    public static Key<FaceType> Of(string face) => (Key<FaceType>)Table.Find($"{face}_BC_type")!;

    private static Key<FaceType> Face(string face, string help, string? byDefault = Value) =>
        KeyOf.Choice(
            $"{face}_BC_type",
            help,
            (Value, FaceType.Value),
            (Slope, FaceType.Slope),
            ("BCT_PERIODIC", FaceType.Periodic)
        ) with
        {
            Default = byDefault,
            Expected = $"{Value} or {Slope}",
        };
}
