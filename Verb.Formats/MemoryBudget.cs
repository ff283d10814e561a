namespace Verb.Formats;

/// <summary>
/// Adds up the memory that a run will need, before each part is allocated, and refuses the part that would not fit.
/// Threads may reserve at once.
/// </summary>
[Experimental("VerbInternal")]
public sealed class MemoryBudget
{
    private long total;

    /// <summary>The machine's memory, or less under a container's or the runtime's limit.</summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public long Bytes => Interlocked.Read(ref total);

    public static string Spelled(double bytes) =>
        bytes switch
        {
            < 999.5e3 => $"{Math.Ceiling(bytes / 1e3)} kB",
            < 999.5e6 => $"{bytes / 1e6:G3} MB",
            < 999.5e9 => $"{bytes / 1e9:G3} GB",
            _ => $"{bytes / 1e12:0.##} TB",
        };

    /// <summary>Counts some bytes; <paramref name="cause"/> completes "with ..., the run needs".</summary>
    public void Reserve(long bytes, Place place, string cause)
    {
        long needed = Interlocked.Add(ref total, bytes);
        if (needed > AvailableBytes)
        {
            throw place.Error(
                $"with {cause}, the run needs {Spelled(needed)} of memory or more, and {Spelled(AvailableBytes)} is "
                    + "all there is");
        }
    }
}
