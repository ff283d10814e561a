using System.Numerics;

namespace Verb.Grid.Lanes;

/// <summary>
/// A few doubles that move through the same arithmetic, one for each of several independent lines or shells. A kernel
/// is written once against this interface and compiled for each width.
/// </summary>
#if BELT_PROJECT
[Experimental("VerbInternal")]
public
#else
internal
#endif
interface IWide<T>
    : IAdditionOperators<T, T, T>,
        ISubtractionOperators<T, T, T>,
        IMultiplyOperators<T, T, T>,
        IDivisionOperators<T, T, T>,
        IUnaryNegationOperators<T, T>
    where T : unmanaged, IWide<T>
{
    static abstract int Lanes { get; }

    static abstract implicit operator T(double value);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>The lesser value. Which one a NaN gives is up to the processor.</summary>
    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Abs(T a);

    static abstract T Log(T a);

    static abstract T Exp(T a);

    /// <summary>In each lane, a &lt; b ? ifLess : otherwise.</summary>
    static abstract T IfLess(T a, T b, T ifLess, T otherwise);

    /// <summary>The sum of the lanes, in whatever order is quickest on this processor.</summary>
    static abstract double QuickSum(T a);

    /// <summary>A copy with one lane replaced.</summary>
    static abstract T WithLane(T a, int lane, double value);
}
