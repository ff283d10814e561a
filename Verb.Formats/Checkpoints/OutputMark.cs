namespace Verb.Formats.Checkpoints;

/// <summary>How far a growing output file had been written, with a hash of the last bytes up to there.</summary>
[Experimental("VerbInternal")]
public sealed record OutputMark(string Name, long Length, ulong TailHash)
{
    public const int TailBytes = 4096;

    public static OutputMark Of(string folder, string name) =>
        At(folder, name, new FileInfo(Path.Combine(folder, name)).Length);

    /// <summary>Why the file cannot be carried on from this mark, or null when it can.</summary>
    public string? Fault(string folder) =>
        new FileInfo(Path.Combine(folder, Name)) switch
        {
            { Exists: false } => "is missing",
            var file when file.Length < Length => $"has {file.Length} bytes, but had {Length} at the checkpoint",
            _ => At(folder, Name, Length) == this ? null : "has changed since the checkpoint",
        };

    private static OutputMark At(string folder, string name, long length) =>
        new(name, length, FileHash.Of(Path.Combine(folder, name), Math.Max(length - TailBytes, 0), length));
}
