using Verb.Formats.Observations;

namespace Verb.Analysis.Scoring;

/// <summary>The observations of one channel beside the model, in order of time.</summary>
public sealed class ScoredSeries
{
    internal ScoredSeries(Channel channel, double[] days, double[] observed, double[] modelled, double floor)
    {
        Channel = channel;
        Days = days;
        Observed = observed;
        Modelled = modelled;
        Metrics = Metrics.Of(observed, modelled, floor);
    }

    /// <summary>The channel; along an orbit, the middle of a bin of L and angle.</summary>
    public Channel Channel { get; }

    /// <summary>The middle of each observation, in days of the run.</summary>
    public IReadOnlyList<double> Days { get; }

    /// <summary>The measured flux.</summary>
    public IReadOnlyList<double> Observed { get; }

    /// <summary>The run's flux.</summary>
    public IReadOnlyList<double> Modelled { get; }

    /// <summary>How well the two agree.</summary>
    public Metrics Metrics { get; }
}
