namespace Verb.Formats.Checkpoints;

/// <summary>What an input file was like.</summary>
/// <param name="Name">Its path from the case folder, with forward slashes.</param>
/// <param name="Length">In bytes.</param>
/// <param name="IsHashed">Whether there was time to hash it.</param>
/// <param name="Mark">The hash of its bytes; or else the time of its last change, in ticks.</param>
[Experimental("VerbInternal")]
public sealed record InputStamp(string Name, long Length, bool IsHashed, ulong Mark);
