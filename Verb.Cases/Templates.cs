using System.Text;
using Verb.Formats;

namespace Verb.Cases;

/// <summary>Complete cases to start from, as <c>verb new</c> writes them. They are built into the library.</summary>
public static class Templates
{
    private const string Cases = "templates/";
    private const string Waves = "waves/";
    private const string WavesInCheckout = "parameters/waves";

    /// <summary>A build on Windows names resources with backslashes.</summary>
    private static readonly Dictionary<string, string> Resources = typeof(Templates)
        .Assembly.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'));

    /// <summary>The name of each template, in order.</summary>
    public static IReadOnlyList<string> Names =>
        [.. Under(Cases).Where(path => path.Contains('/')).Select(path => path.Split('/')[0]).Distinct()];

    /// <summary>The heading of a template's README.</summary>
    public static string TitleOf(string name) =>
        Encoding.UTF8.GetString(Read($"{Cases}{Known(name)}/README.md")).Split('\n')[0].Trim('#', ' ', '\r');

    /// <summary>Writes a template into a new or empty folder. It needs nothing outside that folder.</summary>
    /// <exception cref="InputException">There is no such template, or the folder holds something.</exception>
    public static void Write(string name, string folder)
    {
        List<(string Path, byte[] Content)> files = Files(Known(name));
        if (folder is "" or ['-', ..]
            || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw Place.CommandLine.Error(
                $"\"{folder}\": expected a new or an empty folder, so that nothing is overwritten");
        }

        foreach ((string file, byte[] content) in files)
        {
            string path = Path.Combine(folder, file);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, content);
        }
    }

    private static string Known(string name)
    {
        if (!Names.Contains(name))
        {
            throw Place.CommandLine.Error($"\"{name}\": no such template; expected one of {string.Join(", ", Names)}");
        }

        return name;
    }

    /// <summary>
    /// Each file by its path in the template. A case that uses the shipped waves gets all of them, in waves/.
    /// </summary>
    private static List<(string Path, byte[] Content)> Files(string name)
    {
        List<(string Path, byte[] Content)> files = [];
        bool usesWaves = false;
        foreach (string path in Under($"{Cases}{name}/"))
        {
            byte[] content = Read($"{Cases}{name}/{path}");
            if (Path.GetExtension(path) is ".ini" or ".md"
                && Encoding.UTF8.GetString(content) is var text
                && text.Contains(WavesInCheckout))
            {
                usesWaves = true;
                content = Encoding.UTF8.GetBytes(
                    text.Replace($"../../{WavesInCheckout}", WavesInCheckout).Replace(WavesInCheckout, "waves"));
            }

            files.Add((path, content));
        }

        return [.. files, .. Under(Waves).Where(_ => usesWaves).Select(path => (Waves + path, Read(Waves + path)))];
    }

    private static IEnumerable<string> Under(string folder) =>
        Resources
            .Keys.Where(path => path.StartsWith(folder, StringComparison.Ordinal))
            .Select(path => path[folder.Length..])
            .Order(StringComparer.Ordinal);

    private static byte[] Read(string path)
    {
        using Stream stream = typeof(Templates).Assembly.GetManifestResourceStream(Resources[path])!;
        byte[] content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
