using Verb.Formats;

namespace Verb.Cases.Running;

/// <summary>
/// Keeps other runs out of an output folder. The system frees the lock however its holder ends, so a file left behind
/// locks nothing.
/// </summary>
[Experimental("VerbInternal")]
public static class FolderLock
{
    public const string FileName = ".verb-lock";

    /// <summary>Makes the folder if need be, and holds it until the result is disposed.</summary>
    /// <exception cref="IOException">Another run holds it.</exception>
    public static IDisposable Take(string folder)
    {
        Directory.CreateDirectory(folder);
        return FileLock.TryTake(Path.Combine(folder, FileName))
            ?? throw new IOException(
                $"{new Place(folder)}: another run is writing to this folder; wait for it, or choose another folder "
                    + "with --out");
    }
}
