using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Verb.Grid.Lanes;

/// <summary>
/// Pinned memory on cache-line boundaries. Arrays too small for huge pages of their own are cut from a slab that has
/// them: a solver has hundreds, and would spend a tenth of a short run on their page faults. A slab goes with its last
/// array.
/// </summary>
internal static unsafe class Slabs
{
    private const int CacheLine = 64;
    private const int SlabBytes = 16 << 20;
    private const int SmallestShared = 32 << 10;
    private const int LargestShared = SlabBytes / 4;

    [ThreadStatic]
    private static double[]? slab;

    [ThreadStatic]
    private static nint next;

    [ThreadStatic]
    private static nint end;

    /// <summary>The bytes of this thread's slab that no array has yet.</summary>
    public static long Spare => end - next;

    /// <summary>The start of memory with undefined contents, which lasts while <paramref name="owner"/> does.</summary>
    public static nint Take(long bytes, out double[] owner)
    {
        if (bytes is < SmallestShared or > LargestShared)
        {
            return New(bytes, out owner);
        }

        if (Spare < bytes)
        {
            next = New(SlabBytes, out slab);
            end = next + SlabBytes;
        }

        nint start = next;
        owner = slab!;
        next += (nint)(bytes + CacheLine - 1) & -CacheLine;
        return start;
    }

    private static nint New(long bytes, out double[] owner)
    {
        owner = GC.AllocateUninitializedArray<double>(
            checked((int)((bytes + CacheLine) / sizeof(double))),
            pinned: true);
        nint start =
            ((nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(owner)) + CacheLine - 1) & -CacheLine;
        HugePages.Advise(start, bytes);
        return start;
    }
}
