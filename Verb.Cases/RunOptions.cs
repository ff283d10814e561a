namespace Verb.Cases;

/// <summary>Where and how a case is run: the options of <c>verb run</c>.</summary>
public sealed record RunOptions
{
    /// <summary>Receives the output and the log, in place of the case's own folders.</summary>
    public string? Folder { get; init; }

    /// <summary>When 0, the case's own limit or else all cores. The result does not depend on it.</summary>
    public int Threads { get; init; }

    /// <summary>Whether to go on from the checkpoint in the output folder, if it has one.</summary>
    public bool Resume { get; init; }
}
