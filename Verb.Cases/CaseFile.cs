using Verb.Formats;

namespace Verb.Cases;

/// <summary>Finds the .ini file that a CASE argument means.</summary>
[Experimental("VerbInternal")]
public static class CaseFile
{
    /// <summary>
    /// The file itself; or a folder's Parameters.ini, in any letter case; or else its only .ini file.
    /// </summary>
    public static string Find(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path)
                ? Path.GetFullPath(path)
                : throw new Place(path).Error("no such file or folder: expected an .ini file, or a folder with one");
        }

        string[] files = Directory.GetFiles(
            Path.GetFullPath(path),
            "*.ini",
            new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive });
        string[] named = Array.FindAll(
            files,
            file => Path.GetFileName(file).Equals("Parameters.ini", StringComparison.OrdinalIgnoreCase));
        string[] written = Array.FindAll(files, file => Path.GetFileName(file) != Formats.Stored.StoredRun.RecordName);
        string[] candidates = Array.Find([named, written], some => some.Length > 0) ?? files;
        return candidates switch
        {
            [var only] => only,
            [] => throw new Place(Path.GetFullPath(path)).Error(
                "this folder has no Parameters.ini: name a case, or see verb --help"),
            var several => throw new Place(Path.GetFullPath(path)).Error(
                "the case could be "
                    + $"{string.Join(" or ", several.Select(Path.GetFileName).Order(StringComparer.Ordinal))}: name "
                    + "the file"),
        };
    }
}
