using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector256;

namespace Verb.Waves.Scattering;

/// <summary>
/// Lists the cells of a plane that a resonance passes through. Resonance n is the curve on which the harmonic number
/// (γω − k∥ u∥)/Ω equals n, so it passes where the number's whole part differs between the corners of a cell.
/// </summary>
internal sealed class ResonantCells(WavePlane plane, int lowest, int highest)
{
    /// <summary>
    /// An entry is the cell's first node above this many bits, which count the cell's lower resonances.
    /// </summary>
    public const int RankBits = 7;

    private readonly sbyte[] wholeParts = new sbyte[plane.Nodes + WavePlane.Padding];
    private int[] entries = new int[1024];

    /// <summary>The harmonic number at each node, as of the last search.</summary>
    public float[] Harmonic { get; } = new float[plane.Nodes + WavePlane.Padding];

    /// <summary>The entries of the last search, and at least a vector's worth of room after them.</summary>
    public int[] Entries => entries;

    /// <summary>
    /// The number of entries. <paramref name="momentum"/> is p/mc, negative for waves that travel against the electron.
    /// </summary>
    public int Search(WaveSheet sheet, float gamma, float momentum)
    {
        FillHarmonic(sheet.Doppler, gamma, momentum);
        sbyte[] parts = wholeParts;
        sbyte[] open = sheet.Open;
        int columns = plane.Columns;
        int count = 0;
        for (int i = 0, cells = plane.Nodes - columns; i < cells; i += Vector256<sbyte>.Count)
        {
            Vector256<sbyte> a = Create(parts, i);
            Vector256<sbyte> b = Create(parts, i + 1);
            Vector256<sbyte> c = Create(parts, i + columns);
            Vector256<sbyte> d = Create(parts, i + columns + 1);
            Vector256<sbyte> resonances = (Max(Max(a, b), Max(c, d)) - Min(Min(a, b), Min(c, d))) & Create(open, i);
            for (int rank = 0; ; rank++)
            {
                // One bit for each cell through which more than this many resonances pass.
                uint lanes = GreaterThan(resonances, Create((sbyte)rank)).ExtractMostSignificantBits();
                if (lanes == 0)
                {
                    break;
                }

                count = Append(count, (i << RankBits) + rank, lanes);
            }
        }

        return count;
    }

    /// <summary>
    /// Writes four entries at a time, wanted or not, since a loop of unforeseeable length costs more than they do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(int count, int first, uint lanes)
    {
        if (count + 2 * Vector256<sbyte>.Count > entries.Length)
        {
            Array.Resize(ref entries, 2 * entries.Length);
        }

        int end = count + BitOperations.PopCount(lanes);
        do
        {
            Span<int> four = entries.AsSpan(count, 4);
            four[0] = first + (BitOperations.TrailingZeroCount(lanes) << RankBits);
            lanes &= lanes - 1;
            four[1] = first + (BitOperations.TrailingZeroCount(lanes) << RankBits);
            lanes &= lanes - 1;
            four[2] = first + (BitOperations.TrailingZeroCount(lanes) << RankBits);
            lanes &= lanes - 1;
            four[3] = first + (BitOperations.TrailingZeroCount(lanes) << RankBits);
            lanes &= lanes - 1;
            count += 4;
        } while (lanes != 0);
        return end;
    }

    private void FillHarmonic(float[] doppler, float gamma, float momentum)
    {
        const int Lanes = 8;
        float[] frequency = plane.Frequency;
        float[] harmonic = Harmonic;
        sbyte[] parts = wholeParts;
        Vector256<float> least = Create(lowest - 1f);
        Vector256<float> most = Create((float)highest);
        for (int i = 0, nodes = plane.Nodes; i < nodes; i += 4 * Lanes)
        {
            ReadOnlySpan<float> frequencies = frequency.AsSpan(i, 4 * Lanes);
            ReadOnlySpan<float> dopplers = doppler.AsSpan(i, 4 * Lanes);
            Span<float> numbers = harmonic.AsSpan(i, 4 * Lanes);
            Narrow(
                    Narrow(
                        WholePart(frequencies, dopplers, numbers, 0, gamma, momentum, least, most),
                        WholePart(frequencies, dopplers, numbers, Lanes, gamma, momentum, least, most)),
                    Narrow(
                        WholePart(frequencies, dopplers, numbers, 2 * Lanes, gamma, momentum, least, most),
                        WholePart(frequencies, dopplers, numbers, 3 * Lanes, gamma, momentum, least, most)))
                .CopyTo(parts, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> WholePart(
        ReadOnlySpan<float> frequency,
        ReadOnlySpan<float> doppler,
        Span<float> harmonic,
        int at,
        float gamma,
        float momentum,
        Vector256<float> least,
        Vector256<float> most)
    {
        Vector256<float> number = gamma * Create(frequency[at..]) - momentum * Create(doppler[at..]);
        number.CopyTo(harmonic[at..]);
        return ConvertToInt32Native(Floor(MinNative(MaxNative(number, least), most)));
    }
}
