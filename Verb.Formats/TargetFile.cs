namespace Verb.Formats;

/// <summary>A file that a command writes.</summary>
[Experimental("VerbInternal")]
public static class TargetFile
{
    /// <summary>
    /// The full path of <c>--out</c>, if its folder can take it and it has one of these extensions. With none given,
    /// any will do.
    /// </summary>
    public static string Check(string name, params string[] extensions)
    {
        if (name == "")
        {
            throw Place.CommandLine.Error("--out is empty: expected a file");
        }

        InputException Refusal(string cause) => Place.CommandLine.Error($"--out {name}: {cause}");
        string path = Path.GetFullPath(name);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw Refusal("expected a file, found a folder");
        }

        if (extensions.Length > 0 && !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw Refusal($"expected a name that ends in {string.Join(" or ", extensions)}");
        }

        return Directory.Exists(Path.GetDirectoryName(path)) ? path : throw Refusal("its folder does not exist");
    }
}
