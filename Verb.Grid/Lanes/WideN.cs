using System.Numerics;
using System.Runtime.CompilerServices;

namespace Verb.Grid.Lanes;

/// <summary>The runtime's own width: four lanes on AVX2, two on Arm.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
#if BELT_PROJECT
[Experimental("VerbInternal")]
public
#else
internal
#endif
readonly struct WideN(Vector<double> value) : IWide<WideN>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector<double> v = value;

    public static int Lanes => Vector<double>.Count;

    [MethodImpl(Inline)]
    public static implicit operator WideN(double value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static WideN operator +(WideN a, WideN b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static WideN operator -(WideN a, WideN b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static WideN operator *(WideN a, WideN b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static WideN operator /(WideN a, WideN b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static WideN operator -(WideN a) => new(-a.v);

    [MethodImpl(Inline)]
    public static WideN MultiplyAdd(WideN a, WideN b, WideN c) => new(Vector.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static WideN Min(WideN a, WideN b) => new(Vector.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static WideN Max(WideN a, WideN b) => new(Vector.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static WideN Abs(WideN a) => new(Vector.Abs(a.v));

    [MethodImpl(Inline)]
    public static WideN Log(WideN a) => new(Vector.Log(a.v));

    [MethodImpl(Inline)]
    public static WideN Exp(WideN a) => new(Vector.Exp(a.v));

    [MethodImpl(Inline)]
    public static WideN IfLess(WideN a, WideN b, WideN ifLess, WideN otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a.v, b.v), ifLess.v, otherwise.v));

    [MethodImpl(Inline)]
    public static double QuickSum(WideN a) => Vector.Sum(a.v);

    [MethodImpl(Inline)]
    public static WideN WithLane(WideN a, int lane, double value)
    {
        Vector<double> isLane = Vector.Equals<double>(Vector<double>.Indices, Vector.Create((double)lane));
        return new(Vector.ConditionalSelect(isLane, Vector.Create(value), a.v));
    }
}
