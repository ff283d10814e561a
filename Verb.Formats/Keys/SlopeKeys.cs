using Verb.Formats.Indices;
using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>
/// The keys PREFIX.slope.Kp, PREFIX.slope.AE and so on: how one quantity follows each index. The reference page lists
/// the first for all.
/// </summary>
[Experimental("VerbInternal")]
public sealed class SlopeKeys
{
    /// <summary>Far steeper than any fit, and still safe from overflow when all the slopes act at once.</summary>
    public const double Steepest = 10;

    /// <param name="prefix">With its closing dot; empty in a wave file.</param>
    /// <param name="what">What the slopes change, as in "ln DLL".</param>
    public SlopeKeys(string prefix, string what)
    {
        string help = $"The slope of {what} in Kp; likewise in each other [index](calibration.md#slopes)";
        Key<double> Slope(string name) =>
            KeyOf.Real($"{prefix}slope.{name}", "", help, -Steepest, Steepest) with
            {
                IsListed = name == IndexKind.Kp.Name,
            };
        ByIndex = Array.ConvertAll(IndexKind.All, kind => (kind, Slope(kind.Name)));
        Compression = Slope("compression");
    }

    public (IndexKind Index, Key<double> Key)[] ByIndex { get; }

    /// <summary>The slope in the distance by which the magnetopause has moved inward.</summary>
    public Key<double> Compression { get; }

    public Key[] All => [.. ByIndex.Select(slope => slope.Key), Compression];
}
