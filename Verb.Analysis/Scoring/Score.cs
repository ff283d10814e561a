using MathNet.Numerics.Statistics;
using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Observations;

namespace Verb.Analysis.Scoring;

/// <summary>A run against a file of observations, as <c>verb score</c> prints it.</summary>
public sealed class Score
{
    internal Score(ScoredSeries[] series)
    {
        Series = series;
        Metrics[] each = Array.ConvertAll(series, one => one.Metrics);
        Median = Metrics.Over(each, Statistics.Median);
        Mean = Metrics.Over(each, Statistics.Mean);
    }

    /// <summary>A series for each L, energy and angle.</summary>
    public IReadOnlyList<ScoredSeries> Series { get; }

    /// <summary>The median of each figure over the series, and the count of all their pairs.</summary>
    public Metrics Median { get; }

    /// <summary>The mean of each figure over the series, and the count of all their pairs.</summary>
    public Metrics Mean { get; }

    /// <summary>Scores one run. For many runs on one grid, a <see cref="Comparison"/> saves work.</summary>
    /// <exception cref="InputException">No chosen observation lies within the run and on its grid.</exception>
    public static Score Of(RunOutput run, ObservationFile file, ScoreChoice? choice = null, ILogger? log = null) =>
        new Comparison(run, file, choice).Score(run, log);
}
