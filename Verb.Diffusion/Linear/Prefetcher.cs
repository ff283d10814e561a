using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Verb.Diffusion.Linear;

/// <summary>
/// Runs ahead of a sweep through the factors. The sweep jumps about within each front, which hides from the processor's
/// own prefetcher that it is one stream.
/// </summary>
internal unsafe struct Prefetcher(void* start)
{
    private const int CacheLine = 64;
    private const int Lead = 64 * CacheLine;

    private byte* next = (byte*)start;

    /// <summary>
    /// Asks for everything up to a little past <paramref name="end"/>. Asking beyond an array is harmless.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Through(void* end)
    {
        for (; Sse.IsSupported && next < (byte*)end + Lead; next += CacheLine)
        {
            Sse.Prefetch0(next);
        }
    }
}
