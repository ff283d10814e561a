using System.IO.Enumeration;
using Microsoft.Extensions.Logging;
using Verb.Formats.Ini;
using Verb.Formats.Waves;

namespace Verb.Cases.Waves;

/// <summary>
/// Settings of the form <c>wave:key = value</c>, which beat the lines of a wave file. The wave is named by its file or
/// its waveType, and a * stands for any letters. The command line beats the case file, a plain name beats a pattern,
/// and then the first wins.
/// </summary>
[Experimental("VerbInternal")]
public sealed class WaveOverrides
{
    private readonly List<(string Wave, Key Key, IniEntry Entry)> given = [];
    private readonly HashSet<string> met = [];
    private readonly HashSet<string> names = [];

    public WaveOverrides(Settings settings, ILogger log)
    {
        foreach (
            IniEntry entry in settings
                .Scoped.OrderBy(entry => entry.Place.File == settings.Path)
                .ThenBy(entry => entry.Key.Contains('*')))
        {
            (string wave, string name) = Split(entry.Key);
            if (WaveKeys.Table.Find(name) is { } key)
            {
                given.Add((wave, key, entry));
            }
            else
            {
                log.LogWarning(
                    "{Place}: unknown key {Key} is ignored; the nearest known one is {Wave}:{Nearest}",
                    entry.Place,
                    entry.Key,
                    wave,
                    WaveKeys.Table.Nearest(name));
            }
        }
    }

    /// <summary>As keys of the case, for its log and its checkpoints.</summary>
    public IEnumerable<(Key Key, IniEntry Entry)> Resolved =>
        given
            .Select(setting =>
                (Key: setting.Key with { Name = $"{setting.Wave}:{setting.Key.Name}", Default = null }, setting.Entry))
            .DistinctBy(setting => setting.Key.Name);

    public static (string Wave, string Key) Split(string scoped) =>
        (scoped[..scoped.LastIndexOf(':')].Trim(), scoped[(scoped.LastIndexOf(':') + 1)..].Trim());

    /// <summary>
    /// The settings for one wave file. Its name counts up to any dot, so the copy in a run's record answers to the
    /// original's.
    /// </summary>
    public IniEntry[] For(string path)
    {
        if (given.Count == 0)
        {
            return [];
        }

        string[] parts = Path.GetFileName(path).Split('.');
        string? label = IniFile.Read(path).Find(entry => WaveKeys.Table.Find(entry.Key) == WaveKeys.WaveType)?.Value;
        string[] known = [.. parts.Select((_, i) => string.Join('.', parts[..(i + 1)])), label ?? parts[0]];
        names.Add(label is null ? parts[0] : $"{parts[0]} ({label})");
        var own = given.FindAll(setting =>
            Array.Exists(known, name => FileSystemName.MatchesSimpleExpression(setting.Wave, name)));
        met.UnionWith(own.Select(setting => setting.Wave));
        return
        [
            .. own.DistinctBy(setting => setting.Key.Name)
                .Select(setting => setting.Entry with { Key = setting.Key.Name }),
        ];
    }

    /// <summary>After every wave has asked, refuses a setting that reached none.</summary>
    public void RequireAllMet()
    {
        if (given.Find(setting => !met.Contains(setting.Wave)) is { Entry: { } entry, Wave: var wave })
        {
            throw entry.Error(
                $"no wave is named \"{wave}\"; the case has {string.Join(", ", names.DefaultIfEmpty("none"))}");
        }
    }
}
