using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Verb.Waves.Scattering;

/// <summary>Four numbers in each of eight lanes.</summary>
internal readonly record struct Quad(Vector256<float> A, Vector256<float> B, Vector256<float> C, Vector256<float> D)
{
    /// <summary>
    /// For each lane, the four numbers from its place in a table on. Eight short loads and a transpose beat four gather
    /// instructions.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Gather(float[] table, Vector256<int> places)
    {
        // Clamping keeps every load within the table, at less cost than eight checks.
        Vector256<uint> at = Vector256.Min(places.AsUInt32(), Vector256.Create(checked((uint)(table.Length - 4))));
        ref float start = ref MemoryMarshal.GetArrayDataReference(table);
        Vector256<float> a = Pair(ref start, at[0], at[4]);
        Vector256<float> b = Pair(ref start, at[1], at[5]);
        Vector256<float> c = Pair(ref start, at[2], at[6]);
        Vector256<float> d = Pair(ref start, at[3], at[7]);
        if (!Avx.IsSupported)
        {
            return new Quad(Column(a, b, c, d, 0), Column(a, b, c, d, 1), Column(a, b, c, d, 2), Column(a, b, c, d, 3));
        }

        // A 4 × 4 transpose in each half of the vectors. A shuffle takes the same pair from both of its arguments.
        const byte FirstPairs = 0x44;
        const byte SecondPairs = 0xEE;
        Vector256<float> lowAB = Avx.UnpackLow(a, b);
        Vector256<float> lowCD = Avx.UnpackLow(c, d);
        Vector256<float> highAB = Avx.UnpackHigh(a, b);
        Vector256<float> highCD = Avx.UnpackHigh(c, d);
        return new Quad(
            Avx.Shuffle(lowAB, lowCD, FirstPairs),
            Avx.Shuffle(lowAB, lowCD, SecondPairs),
            Avx.Shuffle(highAB, highCD, FirstPairs),
            Avx.Shuffle(highAB, highCD, SecondPairs));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Lerp(in Quad from, in Quad to, Vector256<float> share) =>
        new(
            Vector256.Lerp(from.A, to.A, share),
            Vector256.Lerp(from.B, to.B, share),
            Vector256.Lerp(from.C, to.C, share),
            Vector256.Lerp(from.D, to.D, share));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Pair(ref float start, uint low, uint high) =>
        Vector256.Create(Vector128.LoadUnsafe(ref start, low), Vector128.LoadUnsafe(ref start, high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Column(
        Vector256<float> a,
        Vector256<float> b,
        Vector256<float> c,
        Vector256<float> d,
        int i
    ) => Vector256.Create(a[i], b[i], c[i], d[i], a[i + 4], b[i + 4], c[i + 4], d[i + 4]);
}
