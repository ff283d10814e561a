namespace Verb.Analysis.Sweeps.Storage;

/// <summary>Where a member stands. member.json keeps it.</summary>
[Experimental("VerbInternal")]
public enum Status
{
    Waiting,
    Queued,
    Running,
    Stopped,
    Failed,
    Done,
}
