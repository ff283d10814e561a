namespace Verb.Cases;

/// <summary>How far a long task has come.</summary>
/// <param name="Task">Its name, such as "Running".</param>
/// <param name="Share">The part that is done, from 0 to 1.</param>
public readonly record struct RunProgress(string Task, double Share)
{
    [Experimental("VerbInternal")]
    public static Running.ProgressReport To(IProgress<RunProgress>? progress) =>
        (task, share) => progress?.Report(new RunProgress(task, share));
}
