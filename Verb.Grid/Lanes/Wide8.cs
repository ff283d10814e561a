using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Verb.Grid.Lanes;

/// <summary>Eight lanes: AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
#if BELT_PROJECT
[Experimental("VerbInternal")]
public
#else
internal
#endif
readonly struct Wide8(Vector512<double> value) : IWide<Wide8>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> v = value;

    public static int Lanes => 8;

    [MethodImpl(Inline)]
    public static implicit operator Wide8(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Wide8 operator +(Wide8 a, Wide8 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Wide8 operator -(Wide8 a, Wide8 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Wide8 operator *(Wide8 a, Wide8 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Wide8 operator /(Wide8 a, Wide8 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Wide8 operator -(Wide8 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Wide8 MultiplyAdd(Wide8 a, Wide8 b, Wide8 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Wide8 Min(Wide8 a, Wide8 b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Wide8 Max(Wide8 a, Wide8 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Wide8 Abs(Wide8 a) => new(Vector512.Abs(a.v));

    [MethodImpl(Inline)]
    public static Wide8 Log(Wide8 a) => new(Vector512.Log(a.v));

    [MethodImpl(Inline)]
    public static Wide8 Exp(Wide8 a) => new(Vector512.Exp(a.v));

    [MethodImpl(Inline)]
    public static Wide8 IfLess(Wide8 a, Wide8 b, Wide8 ifLess, Wide8 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), ifLess.v, otherwise.v));

    [MethodImpl(Inline)]
    public static double QuickSum(Wide8 a) => Vector512.Sum(a.v);

    [MethodImpl(Inline)]
    public static Wide8 WithLane(Wide8 a, int lane, double value)
    {
        Vector512<double> isLane = Vector512.Equals(Vector512<double>.Indices, Vector512.Create((double)lane));
        return new(Vector512.ConditionalSelect(isLane, Vector512.Create(value), a.v));
    }
}
