namespace Verb.Analysis.Scoring;

/// <summary>Which observations are scored, and what stands in for a column that their file lacks.</summary>
internal sealed record ScoreChoice
{
    public const double GeostationaryL = 6.6;

    /// <summary>
    /// The shells to keep; all when empty. For a file without L, the shells at which to compare, or else the
    /// geostationary one.
    /// </summary>
    public double[] Ls { get; init; } = [];

    /// <summary>The energies to keep; all when empty.</summary>
    public double[] EnergiesMeV { get; init; } = [];

    /// <summary>
    /// The angles to keep; all when empty. For a file without angles, those at which to compare, or else the mean over
    /// directions.
    /// </summary>
    public double[] AnglesDegrees { get; init; } = [];

    public DateTime From { get; init; } = DateTime.MinValue;

    public DateTime To { get; init; } = DateTime.MaxValue;
}
