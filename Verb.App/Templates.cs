using System.Text;

namespace Verb.App;

/// <summary>The folders of test-cases, and matlab, which the project file builds into the program.</summary>
internal static class Templates
{
    private const string Cases = "templates/";
    private const string Waves = "waves/";
    private const string WavesInCheckout = "parameters/waves";

    /// <summary>A build on Windows names resources with backslashes.</summary>
    private static readonly Dictionary<string, string> Resources = typeof(Templates)
        .Assembly.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'));

    public static string[] Names =>
        [.. Under(Cases).Where(path => path.Contains('/')).Select(path => path.Split('/')[0]).Distinct()];

    /// <summary>The heading of its README.</summary>
    public static string TitleOf(string name) =>
        Encoding.UTF8.GetString(Read($"{Cases}{name}/README.md")).Split('\n')[0].Trim('#', ' ', '\r');

    /// <summary>
    /// Each file by its path in the template. A case that uses the shipped waves gets all of them, in waves/.
    /// </summary>
    public static List<(string Path, byte[] Content)> Files(string name)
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
