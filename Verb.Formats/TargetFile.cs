namespace Verb.Formats;

/// <summary>A file that a command writes.</summary>
internal static class TargetFile
{
    /// <summary>
    /// The full path of <c>--out</c>, if its folder can take it and it has one of these extensions. With none given,
    /// any will do.
    /// </summary>
    public static string Check(string name, params string[] extensions)
    {
        string path =
            name == "" ? throw Place.CommandLine.Error("--out is empty: expected a file") : Path.GetFullPath(name);
        string? fault =
            Directory.Exists(path) || Path.EndsInDirectorySeparator(path) ? "expected a file, found a folder"
            : extensions.Length > 0 && !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
                ? $"expected a name that ends in {string.Join(" or ", extensions)}"
            : !Directory.Exists(Path.GetDirectoryName(path)) ? "its folder does not exist"
            : null;
        return fault is null ? path : throw Place.CommandLine.Error($"--out {name}: {fault}");
    }

    /// <summary>An earlier file of that name stays until the new one is whole.</summary>
    public static void Replace(string path, Action<FileStream> write)
    {
        string draft = $"{path}.{Guid.NewGuid().ToString("N")[..8]}.part";
        try
        {
            using (FileStream file = File.Create(draft))
            {
                write(file);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
