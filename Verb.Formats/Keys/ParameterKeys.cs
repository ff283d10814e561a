using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>The table of the keys of Parameters.ini. Each section has a file of its own.</summary>
[Experimental("VerbInternal")]
public static class ParameterKeys
{
    public static KeyTable Table { get; } =
        new(
            RunKeys.Section,
            GridKeys.Section,
            DriverKeys.Section,
            PlasmapauseKeys.Section,
            RadialKeys.Section,
            LocalKeys.Section,
            LossKeys.Section,
            InjectionKeys.Section,
            BoundaryKeys.Section,
            ReservoirKeys.Section,
            InitialKeys.Section,
            MethodKeys.Section,
            AssimilationKeys.Section,
            OutputKeys.Section,
            ScriptKeys.Section)
        {
            HasScopes = true,
        };
}
