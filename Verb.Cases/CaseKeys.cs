using Verb.Cases.RingCurrent;
using Verb.Cases.Verb4D;
using Verb.Cases.Waves;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Verb4D;
using Verb.Formats.Waves;

namespace Verb.Cases;

/// <summary>The keys that can be set from outside a case: its own, and those of its waves or its BC.ini.</summary>
[Experimental("VerbInternal")]
public sealed class CaseKeys(string caseFile)
{
    private readonly bool isFolder = FolderCase.Recognises(caseFile) && !RingCurrentCase.Recognises(caseFile);
    private readonly KeyTable own = RingCurrentCase.Recognises(caseFile) ? RingCurrentKeys.Table : ParameterKeys.Table;

    /// <summary>The key under its proper name; null when there is none.</summary>
    public Key? Find(string name)
    {
        if (isFolder)
        {
            return FolderKeys.Table.Find(name) ?? FaceTypeKeys.Table.Find(name);
        }

        if (!name.Contains(':'))
        {
            return own.Find(name);
        }

        (string wave, string inner) = WaveOverrides.Split(name);
        return WaveKeys.Table.Find(inner) is { } key ? key with { Name = $"{wave}:{key.Name}" } : null;
    }

    /// <summary>The key of an entry, or an error that names the nearest.</summary>
    public Key Require(IniEntry entry) =>
        Find(entry.Key) ?? throw entry.Error($"no such key; the nearest is {Nearest(entry.Key)}");

    public void RequireKnown(IniEntry[] entries) => Array.ForEach(entries, entry => Require(entry));

    public string Nearest(string name)
    {
        if (isFolder)
        {
            return FolderKeys.Table.Nearest(name);
        }

        if (name.Contains(':'))
        {
            (string wave, string inner) = WaveOverrides.Split(name);
            return $"{wave}:{WaveKeys.Table.Nearest(inner)}";
        }

        // A wave's key, with a point in place of the colon or without its wave.
        if (name.Split('.', 2) is [var first, var rest] && WaveKeys.Table.Find(rest) is { } meant)
        {
            return $"{first}:{meant.Name}";
        }

        return WaveKeys.Table.Find(name) is { } key
            ? $"WAVE:{key.Name}, with the name of a wave file"
            : own.Nearest(name);
    }
}
