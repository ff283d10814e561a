using System.Text.Json.Serialization;
using Verb.Cases.Logging;
using Verb.Cases.Running;
using Verb.Formats.Checkpoints;
using Verb.Formats.Stored;

namespace Verb.Analysis.Sweeps.Storage;

/// <summary>
/// How far a member has come, as member.json in its folder keeps it. Only the process that runs the member writes it.
/// </summary>
[Experimental("VerbInternal")]
public sealed record MemberState(string Fingerprint, Status Status)
{
    public const string FileName = "member.json";

    [JsonRequired]
    public string Message { get; init; } = "";

    /// <summary>The wall time of all its attempts.</summary>
    public double Seconds { get; init; }

    /// <summary>The <see cref="Measures.Stamp"/> for which <see cref="Measured"/> holds.</summary>
    [JsonRequired]
    public string Measures { get; init; } = "";

    /// <summary>Its cells in the summary's columns of flux and score.</summary>
    [JsonRequired]
    public string[] Measured { get; init; } = [];

    /// <summary>The <see cref="Mark"/> of each file that the finished run left.</summary>
    [JsonRequired]
    public Dictionary<string, long> Files { get; init; } = [];

    public static Dictionary<string, long> FilesIn(string folder) =>
        new DirectoryInfo(folder)
            .GetFiles()
            .Where(file => file.Name is not (FileName or LogFile.Name or CheckpointFile.Name or FolderLock.FileName))
            .ToDictionary(file => file.Name, Mark);

    /// <summary>A file of the finished run that is gone or is not as it was.</summary>
    public string? LostFile(string folder) =>
        Files.Keys.FirstOrDefault(name =>
            new FileInfo(Path.Combine(folder, name)) is var file && (!file.Exists || Mark(file) != Files[name]));

    /// <summary>
    /// The length; but for the record of settings a hash, which shows another run in the same folder.
    /// </summary>
    private static long Mark(FileInfo file) =>
        file.Name == StoredRun.RecordName ? (uint)FileHash.Of(file.FullName, 0, file.Length) : file.Length;
}
