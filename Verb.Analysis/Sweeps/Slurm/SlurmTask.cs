namespace Verb.Analysis.Sweeps.Slurm;

/// <summary>One task of a job array, as squeue lists it.</summary>
/// <param name="Name">The name of the array.</param>
/// <param name="Job">The array's job id.</param>
/// <param name="Index">The task's place in it.</param>
/// <param name="State">One of the job state codes of squeue(1).</param>
[Experimental("VerbInternal")]
public sealed record SlurmTask(string Name, string Job, int Index, string State)
{
    /// <summary>A state that is not known to be final counts as live, so that no member runs twice at once.</summary>
    public bool IsLive =>
        State
            is not (
                "BOOT_FAIL"
                or "CANCELLED"
                or "COMPLETED"
                or "DEADLINE"
                or "FAILED"
                or "NODE_FAIL"
                or "OUT_OF_MEMORY"
                or "PREEMPTED"
                or "REVOKED"
                or "TIMEOUT");
}
