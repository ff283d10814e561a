namespace Verb.Formats;

/// <summary>An exclusive lock on a file, which the system frees however its holder ends.</summary>
[Experimental("VerbInternal")]
public static class FileLock
{
    private const int BusyOnLinux = 11;
    private const int BusyOnMacOS = 35;
    private const int BusyOnWindows = unchecked((int)0x80070020);

    /// <summary>Holds the file until the result is disposed, and then removes it. Null when another holds it.</summary>
    public static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (error.HResult is BusyOnLinux or BusyOnMacOS or BusyOnWindows)
        {
            return null;
        }
    }
}
