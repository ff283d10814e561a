using System.IO.Compression;
using System.Text;
using Verb.Formats;

namespace Verb.Modules.Backup;

/// <summary>Zips a folder, with its times, permissions and empty folders.</summary>
internal static class FolderArchive
{
    /// <summary>The Unix file types that a ZIP entry keeps in the upper half of its attributes.</summary>
    private const int UnixFile = 0x8000, UnixFolder = 0x4000, UnixLink = 0xA000;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>All that lies below a folder, in the order of the names, but for the skipped folders. Links to folders are not followed.</summary>
    public static IEnumerable<FileSystemInfo> Walk(DirectoryInfo folder, Func<DirectoryInfo, bool> skip) =>
        folder.GetFileSystemInfos("*", Everything).OrderBy(entry => entry.Name, StringComparer.Ordinal).SelectMany(entry =>
            entry is not DirectoryInfo { LinkTarget: null } inner ? [entry] : skip(inner) ? [] : Walk(inner, skip).Prepend(entry));

    /// <summary>Entries are named relative to <paramref name="root"/>.</summary>
    public static void Write(string path, string root, IEnumerable<FileSystemInfo> entries, CancellationToken stop) => new WholeFile(path) { Overwrites = false, IsDurable = true }.Write(file =>
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach (FileSystemInfo entry in entries)
        {
            stop.ThrowIfCancellationRequested();
            Add(zip, entry, Path.GetRelativePath(root, entry.FullName).Replace(Path.DirectorySeparatorChar, '/'), stop);
        }
    });

    /// <summary>A link to a file is stored as that file's contents, which may lie outside the backup. Any other link is stored as a link.</summary>
    private static void Add(ZipArchive zip, FileSystemInfo source, string name, CancellationToken stop)
    {
        source = LinkedFile(source) ?? source;
        int type = source.LinkTarget is not null ? UnixLink : source is DirectoryInfo ? UnixFolder : UnixFile;
        ZipArchiveEntry entry = zip.CreateEntry(type == UnixFolder ? $"{name}/" : name, CompressionLevel.Optimal);
        entry.LastWriteTime = source.LastWriteTime.Year switch { < 1980 => new DateTime(1980, 1, 1), > 2107 => new DateTime(2107, 1, 1), _ => source.LastWriteTime };
        if (!OperatingSystem.IsWindows())
        {
            entry.ExternalAttributes = (type | (type == UnixLink ? 0x1FF : (int)source.UnixFileMode)) << 16;
        }

        if (type == UnixLink)
        {
            using Stream target = entry.Open();
            target.Write(Encoding.UTF8.GetBytes(source.LinkTarget!));
        }
        else if (source is FileInfo { Length: > 0 })
        {
            // Pipes and devices have no length, and so are never opened: reading one could wait for ever.
            using Stream target = entry.Open();
            using var contents = new FileStream(source.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            contents.CopyToAsync(target, stop).GetAwaiter().GetResult();
        }
    }

    private static FileSystemInfo? LinkedFile(FileSystemInfo source)
    {
        try
        {
            return source is FileInfo { LinkTarget: not null } && source.ResolveLinkTarget(returnFinalTarget: true) is { Exists: true } file ? file : null;
        }
        catch (IOException)
        {
            // A circle of links leads to no file.
            return null;
        }
    }
}
