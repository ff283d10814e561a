using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>The keys of an edge in L that is eroded in storms and recovers after them.</summary>
/// <param name="prefix">With its closing dot.</param>
/// <param name="what">The edge, as in "the plasmapause".</param>
[Experimental("VerbInternal")]
public sealed class EdgeKeys(string prefix, string what)
{
    public Key<double> L { get; } =
        KeyOf.Real($"{prefix}L", "", $"The L towards which {what} moves when no slope adds to it", 1, 100);

    public SlopeKeys Slopes { get; } = new(prefix, "that L");

    public Key<double> ErosionDays { get; } =
        KeyOf.Positive($"{prefix}erosionDays", "days", "Its time constant while it moves inward");

    public Key<double> RefillDays { get; } =
        KeyOf.Positive($"{prefix}refillDays", "days", "Its time constant while it moves outward");

    public Key[] All => [L, .. Slopes.All, ErosionDays, RefillDays];
}
