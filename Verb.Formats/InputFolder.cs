using Microsoft.Extensions.Logging;
using Verb.Formats.Ini;

namespace Verb.Formats;

/// <summary>Finds the files that a case names, and remembers each of them.</summary>
/// <param name="root">The case folder, to which names are relative.</param>
/// <param name="log">Receives the readers' warnings.</param>
[Experimental("VerbInternal")]
public sealed class InputFolder(string root, ILogger log)
{
    private readonly SortedSet<string> found = new(StringComparer.Ordinal);

    public string Root { get; } = Path.GetFullPath(root);

    /// <summary>Where names are looked for: the case folder, unless the case says otherwise.</summary>
    public string Base { get; private set; } = Path.GetFullPath(root);

    public ILogger Log => log;

    /// <summary>Readers count each large array here before they allocate it.</summary>
    public MemoryBudget Memory { get; } = new();

    /// <summary>The full path of every input found so far.</summary>
    public IReadOnlyCollection<string> Files => found;

    /// <summary>Follows the key that moves <see cref="Base"/>, if these settings give it.</summary>
    public InputFolder BasedAsIn(Settings settings)
    {
        if (settings.Has(Keys.RunKeys.Base) && settings.Get(Keys.RunKeys.Base) is var entry)
        {
            Base = Path.TrimEndingDirectorySeparator(
                Path.GetFullPath(
                    entry.Value.Replace("\0", ""),
                    entry.Place == Place.CommandLine ? Environment.CurrentDirectory : Root));
        }

        return this;
    }

    /// <summary>
    /// The full path of a file that <paramref name="namedAt"/> names: in the case folder, or else beside the naming
    /// file.
    /// </summary>
    public string Find(string name, Place namedAt) =>
        TryFind(name, namedAt) ?? throw Missing(namedAt.Error($"cannot find the file \"{name}\" (looked in {Base})"));

    /// <summary>
    /// The file that a key names. One named on the command line is looked for in the current folder first.
    /// </summary>
    public string Find(IniEntry entry) =>
        TryFind(entry.Value, entry.Place) ?? throw Missing(entry.Error($"cannot find this file (looked in {Base})"));

    /// <summary>
    /// As <see cref="Find(string, Place)"/>, but null when there is no such file. Takes backslashes, and the wrong
    /// letter case when only one file fits.
    /// </summary>
    public string? TryFind(string name, Place namedAt)
    {
        string? path = Locate(name, namedAt);
        if (path is not null)
        {
            lock (found)
            {
                found.Add(path);
            }
        }

        return path;
    }

    /// <summary>Whether a name could be found. The file does not become an input.</summary>
    public bool Exists(string name, Place namedAt) => Locate(name, namedAt) is not null;

    private static InputException Missing(InputException error)
    {
        error.IsOfMissingFile = true;
        return error;
    }

    private string? Locate(string name, Place namedAt)
    {
        if (name.Length is 0 or > Limits.PathLength || name.Contains('\0'))
        {
            return null;
        }

        string? beside = Path.IsPathRooted(namedAt.File) ? Path.GetDirectoryName(namedAt.File) : null;
        return (namedAt == Place.CommandLine ? Search(Environment.CurrentDirectory, name, namedAt) : null)
            ?? Search(Base, name, namedAt)
            ?? (beside is null ? null : Search(beside, name, namedAt));
    }

    private static string? Search(string folder, string name, Place namedAt)
    {
        string exact = Path.GetFullPath(name, folder);
        if (File.Exists(exact))
        {
            return exact;
        }

        string[] fits = [.. IgnoringCase(Path.GetFullPath(name.Replace('\\', '/'), folder)).Where(File.Exists)];
        return fits.Length <= 1
            ? fits.FirstOrDefault()
            : throw namedAt.Error(
                $"\"{name}\" could mean {string.Join(" or ", fits)}: spell it in the right letter case");
    }

    private static IEnumerable<string> IgnoringCase(string path)
    {
        if (Path.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return [path];
        }

        return IgnoringCase(parent)
            .Where(Directory.Exists)
            .SelectMany(folder =>
                Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = 0 }))
            .Where(entry => Path.GetFileName(entry).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal);
    }
}
