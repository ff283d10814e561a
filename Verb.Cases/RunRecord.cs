using System.IO.Hashing;
using System.Reflection;
using System.Text;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Stored;
using Verb.Formats.Verb4D;

namespace Verb.Cases;

/// <summary>
/// The version and every setting of a run, as a case that runs it again: resolved.ini, and in resolved/ a like copy of
/// each .ini file that the case names. Files of data are named, not copied. The record of a record's run is the same
/// record.
/// </summary>
[Experimental("VerbInternal")]
public sealed class RunRecord
{
    private const string PartsFolder = StoredRun.PartsFolder;

    private readonly Case recorded;
    private readonly string folder;
    private readonly string text;
    private readonly Dictionary<string, string> parts = [];

    public RunRecord(Case recorded, string folder)
    {
        this.recorded = recorded;
        this.folder = Path.GetFullPath(folder);
        string names = recorded.Inputs.Base;
        (string Key, string Value)[] named =
        [
            .. recorded.Parts.Select(part => (part.Key.Name, AddPart(part.Settings, part.Also))),
        ];
        string[] replaced = [RunKeys.Base.Name, FolderKeys.OutputFolder.Name, .. named.Select(part => part.Key)];
        text =
            $"# Verb {Version}: the settings of the run in this folder. To repeat it: verb run {StoredRun.RecordName} "
                + "--out DIR\n\n"
            + Lines(
                recorded.Settings,
                [(RunKeys.Base.Name, IsWithin(names, this.folder) ? Relative(this.folder, names) : names), .. named],
                replaced);
    }

    /// <summary>The release, and after a + the commit, where the build knew it.</summary>
    public static string Version =>
        typeof(RunRecord).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public void Write()
    {
        string partsFolder = Path.Combine(folder, PartsFolder);
        foreach ((string name, string content) in parts)
        {
            Directory.CreateDirectory(partsFolder);
            Replace(Path.Combine(folder, name), content);
        }

        Replace(Path.Combine(folder, StoredRun.RecordName), text);
        foreach (string path in Directory.Exists(partsFolder) ? Directory.GetFiles(partsFolder, "*.ini") : [])
        {
            // A part of an earlier run is known by its name, which holds its hash.
            string name = $"{PartsFolder}/{Path.GetFileName(path)}";
            if (!parts.ContainsKey(name)
                && name == PartName(path, File.ReadAllText(path))
                && !recorded.Inputs.Files.Contains(path))
            {
                File.Delete(path);
            }
        }
    }

    /// <summary>The record and its parts as one text.</summary>
    public override string ToString() => StoredRun.WithParts(text, parts.Select(part => (part.Key, part.Value)));

    /// <summary>A kill leaves the old file or the new one, either of which may be the case that is running.</summary>
    private static void Replace(string path, string content)
    {
        if (!File.Exists(path) || File.ReadAllText(path) != content)
        {
            new WholeFile(path) { Draft = $"{path}.new" }.Write(file => file.Write(Encoding.UTF8.GetBytes(content)));
        }
    }

    private static bool IsWithin(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var way
        && !way.StartsWith("..", StringComparison.Ordinal)
        && !Path.IsPathRooted(way);

    private static string Relative(string from, string to) =>
        Path.GetRelativePath(from, to).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>
    /// Names are first looked for in the case folder, so the hash keeps another run's part there from being taken for
    /// this one.
    /// </summary>
    private static string PartName(string path, string content)
    {
        uint hash = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(content));
        return $"{PartsFolder}/{Path.GetFileName(path).Split('.')[0]}.{hash:x8}.ini";
    }

    /// <summary>A name that no line can hold stops the rerun, not the run.</summary>
    private static string Line(string key, string value)
    {
        try
        {
            return IniFile.Format(key, value) + "\n";
        }
        catch (InputException)
        {
            return $"{key}: no line can hold this value; put it here by hand\n";
        }
    }

    private string AddPart(Settings settings, (string Key, string Value)[] also)
    {
        string content = Lines(settings, also, [.. also.Select(line => line.Key)]);
        string name = PartName(settings.Path, content);
        parts[name] = content;
        return name;
    }

    /// <summary>Defaults stand apart, since giving a key can mean more than its value.</summary>
    private string Lines(Settings settings, (string Key, string Value)[] first, string[] replaced)
    {
        ILookup<bool, string> lines = settings
            .Resolved.Where(setting => !replaced.Contains(setting.Key.Name))
            .ToLookup(
                setting => settings.Has(setting.Key),
                setting => Line(setting.Key.Name, ValueOf(setting.Key, setting.Entry)));
        return string.Concat([
            "[given]\n",
            .. first.Select(line => Line(line.Key, line.Value)),
            .. lines[true],
            $"\n{IniFile.DefaultsHeading}\n",
            .. lines[false],
        ]);
    }

    /// <summary>
    /// A name that was found from the current folder, or beside a wave file, is rewritten to be found from the case
    /// folder.
    /// </summary>
    private string ValueOf(Key key, IniEntry entry)
    {
        string? path = null;
        if (key.NamesFile)
        {
            path = recorded.Inputs.TryFind(entry.Value, entry.Place);
        }
        else if (key == FolderKeys.InputFolder && entry.Place == Place.CommandLine && Directory.Exists(entry.Value))
        {
            path = Path.GetFullPath(entry.Value);
        }

        if (path is null || path == Path.GetFullPath(entry.Value, recorded.Inputs.Base))
        {
            return entry.Value;
        }

        return IsWithin(recorded.Inputs.Base, path) ? Relative(recorded.Inputs.Base, path) : path;
    }
}
