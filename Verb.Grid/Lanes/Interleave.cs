using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Verb.Grid.Lanes;

/// <summary>
/// Copies between runs of doubles and the lanes of wide values. Four runs at a time are transposed in registers.
/// </summary>
[Experimental("VerbInternal")]
public static unsafe class Interleave
{
    /// <summary>
    /// Runs of one length go to the lanes from <paramref name="lane"/> on, as far as there are lanes.
    /// </summary>
    public static void Spread<T>(
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        ReadOnlySpan<double> d,
        WideArray<T> wide,
        int at,
        int lane)
        where T : unmanaged, IWide<T>
    {
        double* to = (double*)(wide.Start + at) + lane;
        int i = 0;
        int lanes = T.Lanes;
        for (; Avx.IsSupported && lanes >= 4 && i + 4 <= a.Length; i += 4, to += 4 * lanes)
        {
            Transpose(
                Load(a, i),
                Load(b, i),
                Load(c, i),
                Load(d, i),
                ref to[0],
                ref to[lanes],
                ref to[2 * lanes],
                ref to[3 * lanes]);
        }

        for (; i < a.Length; i++, to += lanes)
        {
            to[3 % lanes] = d[i];
            to[2 % lanes] = c[i];
            to[1 % lanes] = b[i];
            to[0] = a[i];
        }
    }

    /// <summary>
    /// The reverse of <see cref="Spread"/>. With fewer than four lanes, the runs must repeat as the lanes do.
    /// </summary>
    public static void Collect<T>(
        WideArray<T> wide,
        int at,
        int lane,
        Span<double> a,
        Span<double> b,
        Span<double> c,
        Span<double> d)
        where T : unmanaged, IWide<T>
    {
        double* from = (double*)(wide.Start + at) + lane;
        int i = 0;
        int lanes = T.Lanes;
        for (; Avx.IsSupported && lanes >= 4 && i + 4 <= a.Length; i += 4, from += 4 * lanes)
        {
            Transpose(
                Vector256.Load(from),
                Vector256.Load(from + lanes),
                Vector256.Load(from + 2 * lanes),
                Vector256.Load(from + 3 * lanes),
                ref a[i],
                ref b[i],
                ref c[i],
                ref d[i]);
        }

        for (; i < a.Length; i++, from += lanes)
        {
            a[i] = from[0];
            b[i] = from[1 % lanes];
            c[i] = from[2 % lanes];
            d[i] = from[3 % lanes];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ReadOnlySpan<double> run, int at) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(run), (nuint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(
        Vector256<double> a,
        Vector256<double> b,
        Vector256<double> c,
        Vector256<double> d,
        ref double first,
        ref double second,
        ref double third,
        ref double fourth)
    {
        Vector256<double> abEven = Avx.UnpackLow(a, b);
        Vector256<double> abOdd = Avx.UnpackHigh(a, b);
        Vector256<double> cdEven = Avx.UnpackLow(c, d);
        Vector256<double> cdOdd = Avx.UnpackHigh(c, d);
        Avx.Permute2x128(abEven, cdEven, 0x20).StoreUnsafe(ref first);
        Avx.Permute2x128(abOdd, cdOdd, 0x20).StoreUnsafe(ref second);
        Avx.Permute2x128(abEven, cdEven, 0x31).StoreUnsafe(ref third);
        Avx.Permute2x128(abOdd, cdOdd, 0x31).StoreUnsafe(ref fourth);
    }
}
