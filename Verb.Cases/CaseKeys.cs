using Verb.Cases.Verb4D;
using Verb.Cases.Waves;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Verb4D;
using Verb.Formats.Waves;

namespace Verb.Cases;

/// <summary>The keys that can be set from outside a case: its own, and those of its waves or its BC.ini.</summary>
internal sealed class CaseKeys(string caseFile)
{
    private readonly bool isFolder = FolderCase.Recognises(caseFile);

    /// <summary>The key under its proper name; null when there is none.</summary>
    public Key? Find(string name) =>
        isFolder ? FolderKeys.Table.Find(name) ?? FaceTypeKeys.Table.Find(name)
        : !name.Contains(':') ? ParameterKeys.Table.Find(name)
        : WaveOverrides.Split(name) is var (wave, inner) && WaveKeys.Table.Find(inner) is { } key
            ? key with
            {
                Name = $"{wave}:{key.Name}",
            }
        : null;

    public string Nearest(string name) =>
        isFolder ? FolderKeys.Table.Nearest(name)
        : name.Contains(':') && WaveOverrides.Split(name) is var (wave, inner)
            ? $"{wave}:{WaveKeys.Table.Nearest(inner)}"
        : name.Split('.', 2) is [var first, var rest] && WaveKeys.Table.Find(rest) is { } meant
            ? $"{first}:{meant.Name}"
        : WaveKeys.Table.Find(name) is { } key ? $"WAVE:{key.Name}, with the name of a wave file"
        : ParameterKeys.Table.Nearest(name);
}
