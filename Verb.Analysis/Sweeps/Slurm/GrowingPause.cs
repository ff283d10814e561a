namespace Verb.Analysis.Sweeps.Slurm;

/// <summary>The pause between two questions to Slurm, which is asked ever more seldom.</summary>
internal sealed class GrowingPause
{
    private const double Growth = 1.2;
    private const double LongestSeconds = 30;

    private double seconds = 0.5;

    public void Wait(CancellationToken stop = default)
    {
        stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds));
        stop.ThrowIfCancellationRequested();
        seconds = Math.Min(Growth * seconds, LongestSeconds);
    }
}
