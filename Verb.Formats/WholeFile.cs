namespace Verb.Formats;

/// <summary>
/// Writes a file under another name and then renames it, so that a reader, or a kill, meets the old file or the new
/// one and never a part. The companion libraries compile this source in.
/// </summary>
#if BELT_PROJECT
[Experimental("VerbInternal")]
public
#else
internal
#endif
sealed class WholeFile(string path)
{
    /// <summary>
    /// The name while it is written; by default one that no other writer takes. Where a lock keeps others out, a fixed
    /// name stops the drafts of killed runs from piling up.
    /// </summary>
    public string? Draft { get; init; }

    /// <summary>When false, a file that is already there is an error.</summary>
    public bool Overwrites { get; init; } = true;

    /// <summary>Whether to wait for the disk before the rename, so that the file outlasts a power cut.</summary>
    public bool IsDurable { get; init; }

    public static void Replace(string path, Action<FileStream> write) => new WholeFile(path).Write(write);

    /// <summary>
    /// Windows refuses to rename over a file that any program has open, as a reader or a virus scanner may for a
    /// moment. With <paramref name="isPatient"/>, the rename is tried again for up to ten seconds.
    /// </summary>
    public static void Rename(Action rename, bool isPatient)
    {
        const int MostTries = 200;
        const int PauseMilliseconds = 50;
        for (int tries = 1; ; tries++)
        {
            try
            {
                rename();
                return;
            }
            catch (Exception error) when (isPatient && tries < MostTries && IsHeldOpen(error))
            {
                Thread.Sleep(PauseMilliseconds);
            }
        }
    }

    public void Write(Action<FileStream> write)
    {
        string draft = Draft ?? $"{path}.{Guid.NewGuid().ToString("N")[..8]}.part";
        try
        {
            using (var file = new FileStream(draft, FileMode.Create, FileAccess.ReadWrite, FileShare.Read))
            {
                write(file);
                if (IsDurable)
                {
                    file.Flush(flushToDisk: true);
                }
            }

            Rename(() => File.Move(draft, path, Overwrites), OperatingSystem.IsWindows() && Overwrites);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>MoveFileEx then gives ERROR_ACCESS_DENIED or ERROR_SHARING_VIOLATION.</summary>
    private static bool IsHeldOpen(Exception error)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        return error is UnauthorizedAccessException or IOException { HResult: SharingViolation };
    }
}
