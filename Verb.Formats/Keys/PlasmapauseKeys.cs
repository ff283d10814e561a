using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>The shape of the plasmapause, and the model <c>useLpp = Eroding</c>.</summary>
[Experimental("VerbInternal")]
public static class PlasmapauseKeys
{
    public static readonly Key<double> Shift =
        KeyOf.Real("plasmapause.shift", "", "An L that is added to the plasmapause of any source", -10, 10);

    public static readonly Key<double> Width =
        KeyOf.Positive("plasmapause.width", "", "The width in L of a soft plasmapause; without it, sharp", 10);

    public static readonly Key<double> Plume =
        KeyOf.Real("plasmapause.plume", "", "The share of a drift outside it that counts as inside", 0, 1);

    public static readonly EdgeKeys Eroding = new("plasmapause.", "the `Eroding` plasmapause");

    public static (string, Key[]) Section => ("The plasmapause", [Shift, Width, Plume, .. Eroding.All]);
}
