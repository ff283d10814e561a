using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Integration;
using Verb.Waves.Models;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Verb.Waves.Scattering;

/// <summary>
/// Four wave-normal angles θ of a quadrature, and their weights g(tan θ) sin θ dθ, up to a factor common to the whole
/// rule.
/// </summary>
[Experimental("VerbInternal")]
public readonly record struct WaveNormals(Doubles Sin, Doubles Cos, Doubles Weight);

/// <summary>
/// Gauss–Legendre nodes across the wave normals of one zone. Where the resonance cone cuts into their range, the nodes
/// shrink with it, so that each node's wavenumber stays smooth in frequency and latitude.
/// </summary>
[Experimental("VerbInternal")]
public sealed class WaveNormalRule
{
    /// <summary>
    /// The power of a wave normal grows without bound towards the resonance cone, so the waves end at this share of its
    /// tangent.
    /// </summary>
    public const double ShareOfCone = 0.95;

    /// <summary>The Gaussian is negligible this many widths from its centre.</summary>
    private const double Reach = 4;

    private readonly double centre;
    private readonly double width;
    private readonly double from;
    private readonly double to;
    private readonly double toTangent;
    private readonly (Doubles Place, Doubles Weight)[] unit = [];
    private readonly WaveNormals[] whole;

    /// <summary>A rule whose <paramref name="count"/> of nodes is a multiple of four.</summary>
    public WaveNormalRule(WaveNormalZone zone, int count)
    {
        Count = count;
        centre = Math.Tan(double.DegreesToRadians(zone.CentreDegrees));
        width = Math.Tan(double.DegreesToRadians(zone.WidthDegrees));
        from = Math.Max(double.DegreesToRadians(zone.MinDegrees), Math.Atan(centre - Reach * width));
        to = Math.Min(double.DegreesToRadians(zone.MaxDegrees), Math.Atan(centre + Reach * width));
        toTangent = Math.Tan(to);
        var rule = new GaussLegendreRule(0, 1, count);
        unit =
        [
            .. rule
                .Abscissas.Chunk(Doubles.Count)
                .Zip(
                    rule.Weights.Chunk(Doubles.Count),
                    (places, weights) => (Vector256.Create(places), Vector256.Create(weights))),
        ];
        whole = [.. Enumerable.Range(0, unit.Length).Select(group => UpTo(to, group))];
    }

    private WaveNormalRule()
    {
        Count = 1;
        whole = [new WaveNormals(Doubles.Zero, Doubles.One, Vector256.CreateScalar(1.0))];
    }

    /// <summary>The one normal of field-aligned waves.</summary>
    public static WaveNormalRule AlongTheField { get; } = new();

    public int Count { get; }

    public int Groups => whole.Length;

    /// <summary>
    /// One group of the nodes that lie within a resonance cone. Their weights are zero when the cone leaves no room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WaveNormals Within(double coneTangent, int group) =>
        ShareOfCone * coneTangent >= toTangent ? whole[group] : UpTo(Math.Atan(ShareOfCone * coneTangent), group);

    private WaveNormals UpTo(double end, int group)
    {
        (Doubles sin, Doubles cos) = Vector256.SinCos(Vector256.Create(from) + (end - from) * unit[group].Place);
        Doubles z = (sin / cos - Vector256.Create(centre)) / width;
        return new WaveNormals(sin, cos, end > from ? unit[group].Weight * sin * Vector256.Exp(-z * z) : Doubles.Zero);
    }
}
