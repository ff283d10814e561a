using System.Text.Json.Serialization;

namespace Verb.Analysis.Sweeps.Storage;

/// <summary>One run of a sweep.</summary>
/// <param name="Values">One for each key that varies.</param>
/// <param name="Name">Its label in the table, or empty.</param>
/// <param name="Line">Its line in the table, or 0.</param>
[Experimental("VerbInternal")]
public sealed record Member(string[] Values, string Name, int Line)
{
    /// <summary>Names its folder, and stays when the sweep grows.</summary>
    public int Number { get; init; }

    /// <summary>The hash of its settings and its input files.</summary>
    [JsonRequired]
    public string Fingerprint { get; init; } = "";

    public double LastOutputDay { get; init; }

    public long MemoryBytes { get; init; }

    public double DiskBytes { get; init; }
}
