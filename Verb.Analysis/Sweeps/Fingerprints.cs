using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Checkpoints;
using Verb.Formats.Ini;
using Verb.Formats.Keys;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// Tells whether two loaded cases would give the same result. A file that many members read is hashed once. Threads may
/// ask at once.
/// </summary>
internal sealed class Fingerprints
{
    /// <summary>The keys that change no result.</summary>
    private static readonly string[] Idle =
    [
        RunKeys.Threads.Name,
        RunKeys.CheckpointSeconds.Name,
        OutputKeys.Picture.Name,
    ];

    private readonly ConcurrentDictionary<(string Path, long Length, DateTime Changed), Lazy<string>> hashes = [];

    /// <summary>Defaults are left out, so that a key which a later release adds changes nothing.</summary>
    public static IEnumerable<(string Name, string Value)> Settings(Case loaded) =>
        from setting in loaded.Resolved
        let isGiven = setting.Entry.Place.Line > 0 || setting.Entry.Place == Place.CommandLine
        where isGiven && !Idle.Contains(setting.Key.Name)
        let value = KeyOf.TryNumber(setting.Entry.Value, out double number) ? $"{number}" : setting.Entry.Value
        group value by setting.Key.Name into values
        select (values.Key, string.Join(", ", values));

    /// <summary>
    /// Each input by its path from the case folder. The files of settings count by their settings, not their comments.
    /// </summary>
    public IEnumerable<(string Name, string Hash)> Files(Case loaded) =>
        loaded
            .Inputs.Files.Except(loaded.SettingsFiles)
            .Select(path => (Path.GetRelativePath(loaded.Inputs.Root, path), Hash(path)));

    public static string OfLines(IEnumerable<string> lines) =>
        Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(string.Join('\n', lines))));

    /// <summary>Folders are left out, so that a case may move; so are the named keys.</summary>
    public string Of(Case loaded, params string[] leftOut)
    {
        IEnumerable<string> lines = Settings(loaded)
            .Where(setting => !leftOut.Contains(setting.Name))
            .Select(setting => $"{setting.Name}={setting.Value}")
            .Concat(Files(loaded).Select(file => $"{Path.GetFileName(file.Name)} {file.Hash}"));
        return OfLines(lines.Order(StringComparer.Ordinal));
    }

    private string Hash(string path)
    {
        var file = new FileInfo(path);
        file = file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
        return hashes
            .GetOrAdd(
                (path, file.Length, file.LastWriteTimeUtc),
                key => new Lazy<string>(() => $"{(key.Length > 0 ? FileHash.Of(path, 0, key.Length) : 0):x16}"))
            .Value;
    }
}
