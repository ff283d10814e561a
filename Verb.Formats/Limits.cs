namespace Verb.Formats;

/// <summary>The largest input that Verb takes, well above real use.</summary>
[Experimental("VerbInternal")]
public static class Limits
{
    public const int NodesPerAxis = 100_000;
    public const int Nodes = 200_000_000;
    public const int NodesPerShell = 2_000_000;
    public const int Steps = 100_000_000;
    public const int LineBytes = 1 << 20;
    public const int JsonCharacters = 1 << 26;
    public const int Nesting = 8;
    public const int TermsPerMatrix = 1000;
    public const int TabLines = 10_000;
    public const int PathLength = 4096;
    public const int Threads = 1024;
    public const int Members = 100_000;
}
