using System.CommandLine;
using Verb.Formats;

namespace Verb.Modules.App.Fits;

/// <summary>The FITS file that a command is to write.</summary>
internal static class FitsTarget
{
    public static Option<bool> Overwrite() => new("--overwrite") { Description = "Replace a file of that name" };

    /// <summary>Its full path. Call it before the work, so that a bad name costs nothing.</summary>
    public static string Check(string name, bool overwrite, params string?[] inputs)
    {
        string path = TargetFile.Check(name, ".fits");
        string? fault = inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input) == path) ? "this file is an input: expected another name"
            : File.Exists(path) && !overwrite ? "the file exists: add --overwrite to replace it"
            : null;
        return fault is null ? path : throw Place.CommandLine.Error($"--out {name}: {fault}");
    }

    /// <summary>A file's name as a header can hold it.</summary>
    public static string Ascii(string name) => string.Concat(name.Select(letter => letter is >= ' ' and <= '~' ? letter : '?'));
}
