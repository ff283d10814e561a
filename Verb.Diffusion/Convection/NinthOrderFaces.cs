using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// What crosses each face of a set of lines in one sub-step, to ninth order, and the universal limiter (Leonard 1991,
/// Comput. Methods Appl. Mech. Eng. 88, 17). Face j lies between nodes j − 1 and j, and rise j is the difference of the
/// two. A flux is in cells times the value: the upwind one, plus a correction that is a weighted sum of nine rises.
/// The weights hold the direction of the flow, so lanes that flow against each other run the same instructions. The
/// kernels point at a face and its rise, since every neighbour is then at a fixed offset and costs no arithmetic.
/// </summary>
internal readonly unsafe struct NinthOrderFaces<T>(int faces)
    where T : unmanaged, IWide<T>
{
    /// <summary>The nodes beyond each end of a line that the faces reach.</summary>
    public const int Ghosts = 5;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The Courant number, and the weights of the rises j − 4 to j + 4.</summary>
    public const int PerFace = 10;

    private readonly WideArray<T> table = new((long)PerFace * faces);

    [MethodImpl(Inline)]
    public static T Upwind(T courant, T before, T after) => courant * T.IfLess(courant, 0, after, before);

    /// <summary>
    /// The part of a correction that keeps the face between its two nodes, and the upwind node between its own
    /// neighbours. At an extremum that is none.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Limit(T correction, T courant, T* rise)
    {
        T size = T.Abs(courant);
        T downstream = size * rise[0];
        T upstream = (1 - size) * T.IfLess(courant, 0, rise[1], rise[-1]);
        T highest = T.Max(T.Min(downstream, upstream), 0);
        T lowest = T.Min(T.Max(downstream, upstream), 0);
        return T.Max(T.Min(correction, highest), lowest);
    }

    /// <summary>The largest of a measure over the two nodes of a face and the next one upstream.</summary>
    [MethodImpl(Inline)]
    public static T LargestAround(T courant, T farBefore, T before, T after, T farAfter) =>
        T.Max(T.Max(before, after), T.IfLess(courant, 0, farAfter, farBefore));

    [MethodImpl(Inline)]
    public static T Correction(T* face, T* rise)
    {
        T before = face[1] * rise[-4];
        T after = face[9] * rise[4];
        before = T.MultiplyAdd(face[2], rise[-3], before);
        after = T.MultiplyAdd(face[8], rise[3], after);
        before = T.MultiplyAdd(face[3], rise[-2], before);
        after = T.MultiplyAdd(face[7], rise[2], after);
        before = T.MultiplyAdd(face[4], rise[-1], before);
        after = T.MultiplyAdd(face[6], rise[1], after);
        return T.MultiplyAdd(face[5], rise[0], before + after);
    }

    /// <summary>The rises of a run of nodes, each from the node before it.</summary>
    [MethodImpl(Inline)]
    public static void FindRises(T* values, T* rise, nint count)
    {
        T before = values[-1];
        for (T* end = values + count; values < end; values++, rise++)
        {
            T now = *values;
            *rise = now - before;
            before = now;
        }
    }

    /// <summary>A face's Courant number, with its weights after it.</summary>
    [MethodImpl(Inline)]
    public T* At(nint face) => table.Start + PerFace * face;

    [MethodImpl(Inline)]
    public T Courant(nint face) => *At(face);

    /// <summary>Gives a face its signed Courant number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(nint face, T courant)
    {
        // Term k is c times the factor of the k-th difference in Leonard's series.
        T c = T.Min(T.Abs(courant), 1);
        T a1 = c * (1 - c) * 0.5;
        T a2 = a1 * (1 + c) * (-1.0 / 3);
        T a3 = a2 * (2 - c) * 0.25;
        T a4 = a3 * (2 + c) * -0.2;
        T a5 = a4 * (3 - c) * (1.0 / 6);
        T a6 = a5 * (3 + c) * (-1.0 / 7);
        T a7 = a6 * (4 - c) * 0.125;
        T a8 = a7 * (4 + c) * (-1.0 / 9);

        // Those differences spelled out in rises, from four faces upstream to three downstream.
        T* at = At(face);
        at[0] = courant;
        at[5] = a1 + a2 - 2 * a3 - 3 * a4 + 6 * a5 + 10 * a6 - 20 * a7 - 35 * a8;
        SetPair(
            at,
            1,
            courant,
            a3 - a2 + 3 * a4 - 4 * a5 - 10 * a6 + 15 * a7 + 35 * a8,
            a3 + a4 - 4 * a5 - 5 * a6 + 15 * a7 + 21 * a8);
        SetPair(at, 2, courant, a5 - a4 + 5 * a6 - 6 * a7 - 21 * a8, a5 + a6 - 6 * a7 - 7 * a8);
        SetPair(at, 3, courant, a7 - a6 + 7 * a8, a7 + a8);
        SetPair(at, 4, courant, -a8, 0);
    }

    [MethodImpl(Inline)]
    private static void SetPair(T* at, int distance, T courant, T upstream, T downstream)
    {
        at[5 - distance] = T.IfLess(courant, 0, downstream, upstream);
        at[5 + distance] = T.IfLess(courant, 0, upstream, downstream);
    }
}
