using System.Runtime.InteropServices;

namespace Verb.Grid.Lanes;

/// <summary>
/// Asks Linux to back a large array with 2 MB pages (madvise(2), MADV_HUGEPAGE). Touching it first then takes one fault
/// for every 512, and streaming through it misses the address cache as rarely. A refusal does no harm.
/// </summary>
internal static partial class HugePages
{
    private const nint Size = 2 << 20;
    private const int AdviseHugePages = 14;

    public static void Advise(nint start, long bytes)
    {
        nint first = (start + Size - 1) & -Size;
        nint end = (nint)(start + bytes) & -Size;
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = Advise(first, (nuint)(end - first), AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
