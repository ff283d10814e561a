namespace Verb.Analysis.Sweeps.Slurm;

/// <summary>sbatch refused an array because the user or the account may have no more jobs in the queue.</summary>
internal sealed class SubmitLimitException(string message) : IOException(message);
