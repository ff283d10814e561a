using Verb.Formats.Checkpoints;

namespace Verb.Formats.Indices;

/// <summary>
/// The index files that this process parsed last, since a fit or a sweep loads one case hundreds of times. A file is
/// known by its path and a hash of its content: that costs a millisecond, and unlike a time of change it cannot miss
/// an edit. Threads may ask at once; one parses and the others wait.
/// </summary>
internal static class ParsedIndexFiles
{
    private const int MostKept = 8;

    /// <summary>The one used last is at the end.</summary>
    private static readonly List<Entry> Kept = [];

    /// <summary>What <paramref name="parse"/> makes of these files. It is shared, so nobody may change it.</summary>
    public static IndexFile? Get(string[] paths, Func<IndexFile?> parse)
    {
        if (KeyOf(paths) is not { } key)
        {
            return parse();
        }

        Entry entry;
        lock (Kept)
        {
            entry = Kept.Find(kept => kept.Key == key) ?? new Entry(key, new Lazy<IndexFile?>(parse));
            Kept.Remove(entry);
            Kept.Add(entry);
            if (Kept.Count > MostKept)
            {
                Kept.RemoveAt(0);
            }
        }

        if (entry.File.IsValueCreated)
        {
            return entry.File.Value;
        }

        try
        {
            return entry.File.Value;
        }
        finally
        {
            // Neither a failure is kept, nor a file that changed while it was parsed.
            if (!entry.File.IsValueCreated || KeyOf(paths) != key)
            {
                lock (Kept)
                {
                    Kept.Remove(entry);
                }
            }
        }
    }

    /// <summary>Null for a pipe, which can be read only once, and for a file whose fault the parser will name.</summary>
    private static string? KeyOf(string[] paths)
    {
        try
        {
            string key = "";
            foreach (string path in paths)
            {
                var file = new FileInfo(path);
                long length = ((FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file).Length;
                if (length == 0)
                {
                    return null;
                }

                key += $"{path}\n{length} {FileHash.Of(path, 0, length)}\n";
            }

            return key;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private sealed record Entry(string Key, Lazy<IndexFile?> File);
}
