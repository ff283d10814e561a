using Microsoft.Extensions.Logging;
using Verb.Formats.Hdf5;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Results;

namespace Verb.Formats.Stored;

/// <summary>
/// The output of a run, by Verb or by the original programs. It is read as a stream: memory does not grow with its
/// length.
/// </summary>
[Experimental("VerbInternal")]
public abstract class StoredRun
{
    /// <summary>The record of a run's version and settings, in its output folder.</summary>
    public const string RecordName = "resolved.ini";

    /// <summary>The folder of the .ini files that the record names.</summary>
    public const string PartsFolder = "resolved";

    /// <summary>The file or folder, for messages.</summary>
    public abstract Place Place { get; }

    public abstract StoredGrid Grid { get; }

    /// <summary>The P of each sector, if a snapshot holds one field on the grid for each; else null.</summary>
    public double[]? Sectors { get; protected init; }

    /// <summary>The length of a snapshot's f.</summary>
    public int Values => Grid.Shape.Nodes * (Sectors?.Length ?? 1);

    /// <summary>The UTC of day 0, if it is known.</summary>
    public DateTime? StartTime { get; set; }

    /// <summary>The text of the run's record; empty if it has none.</summary>
    public string Settings { get; protected set; } = "";

    /// <summary>Opens an output folder, a case folder that has one, or the file of PSD itself.</summary>
    public static StoredRun Open(string path, ILogger log, FolderView? view = null)
    {
        if (path == "" || !Path.Exists(path))
        {
            throw new Place(path == "" ? "\"\"" : path).Error(
                "no such file or folder: expected the output folder of a run");
        }

        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        StoredRun? OfFile(string file) =>
            !File.Exists(file) ? null
            : IsHdf5(file) ? new Hdf5Run(file)
            : new TextRun(file, log);
        StoredRun? In(string folder) =>
            OfFile(Path.Combine(folder, PsdFile.Name))
            ?? OfFile(Path.Combine(folder, Hdf5Writer.Name))
            ?? (FolderRun.IsIn(folder) ? new FolderRun(folder, view ?? new(), log) : null);
        return OfFile(full)
            ?? In(full)
            ?? In(Path.Combine(full, "Output"))
            ?? In(Path.Combine(full, "VERB4D_output"))
            ?? throw new Place(full).Error(
                $"no {PsdFile.Name}, {Hdf5Writer.Name} or PSD_00000 here: expected the output folder of a run");
    }

    public static bool IsHdf5(string path) => Path.GetExtension(path).ToLowerInvariant() is ".h5" or ".hdf5";

    /// <summary>A record and the files that it names, as one text.</summary>
    public static string WithParts(string record, IEnumerable<(string Name, string Text)> parts) =>
        record
        + string.Concat(
            parts
                .OrderBy(part => part.Name, StringComparer.Ordinal)
                .Select(part => $"\n# ---- {part.Name}\n{part.Text}"));

    /// <summary>Each whole output in turn. Every call reads the run anew.</summary>
    public abstract IEnumerable<Snapshot> Snapshots();

    protected void ReadRecord(string folder)
    {
        string path = Path.Combine(folder, RecordName);
        if (File.Exists(path))
        {
            string record = File.ReadAllText(path);
            string parts = Path.Combine(folder, PartsFolder);
            Settings = WithParts(
                record,
                (Directory.Exists(parts) ? Directory.GetFiles(parts, "*.ini") : [])
                    .Select(part => (Name: $"{PartsFolder}/{Path.GetFileName(part)}", Path: part))
                    .Where(part => record.Contains(part.Name))
                    .Select(part => (part.Name, File.ReadAllText(part.Path))));
            StartTime = IniFile.Read(path).Find(entry => entry.Key == RunKeys.StartTime.Name) is { } start
                ? RunKeys.StartTime.Parse(start)
                : null;
        }
    }
}
