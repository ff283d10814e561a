using System.Runtime.CompilerServices;

namespace Verb.Grid.Lanes;

/// <summary>One lane, for a lone shell, where wider lanes would only carry copies through memory.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
[Experimental("VerbInternal")]
public readonly struct Wide1(double value) : IWide<Wide1>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly double v = value;

    public static int Lanes => 1;

    [MethodImpl(Inline)]
    public static implicit operator Wide1(double value) => new(value);

    [MethodImpl(Inline)]
    public static Wide1 operator +(Wide1 a, Wide1 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Wide1 operator -(Wide1 a, Wide1 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Wide1 operator *(Wide1 a, Wide1 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Wide1 operator /(Wide1 a, Wide1 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Wide1 operator -(Wide1 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Wide1 MultiplyAdd(Wide1 a, Wide1 b, Wide1 c) => new(double.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Wide1 Min(Wide1 a, Wide1 b) => new(double.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Wide1 Max(Wide1 a, Wide1 b) => new(double.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Wide1 Abs(Wide1 a) => new(Math.Abs(a.v));

    [MethodImpl(Inline)]
    public static Wide1 Log(Wide1 a) => new(Math.Log(a.v));

    [MethodImpl(Inline)]
    public static Wide1 Exp(Wide1 a) => new(Math.Exp(a.v));

    [MethodImpl(Inline)]
    public static Wide1 IfLess(Wide1 a, Wide1 b, Wide1 ifLess, Wide1 otherwise) => a.v < b.v ? ifLess : otherwise;

    [MethodImpl(Inline)]
    public static double QuickSum(Wide1 a) => a.v;

    [MethodImpl(Inline)]
    public static Wide1 WithLane(Wide1 a, int lane, double value) => value;
}
