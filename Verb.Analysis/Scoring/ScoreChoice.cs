namespace Verb.Analysis.Scoring;

/// <summary>Which observations are scored, and what stands in for a column that their file lacks.</summary>
public sealed record ScoreChoice
{
    internal const double GeostationaryL = 6.6;

    /// <summary>
    /// The shells to keep; all when empty. For a file without L, the shells at which to compare, or else the
    /// geostationary one.
    /// </summary>
    public IReadOnlyList<double> Ls { get; init; } = [];

    /// <summary>The energies to keep; all when empty.</summary>
    public IReadOnlyList<double> EnergiesMeV { get; init; } = [];

    /// <summary>
    /// The angles to keep; all when empty. For a file without angles, those at which to compare, or else the mean over
    /// directions.
    /// </summary>
    public IReadOnlyList<double> AnglesDegrees { get; init; } = [];

    /// <summary>
    /// The stated meanings of columns, as <c>--column</c> takes them, for a fit or a sweep, which read their files
    /// themselves. Otherwise give them to <c>ObservationFile.Read</c>.
    /// </summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Observations that start before this UTC are left out.</summary>
    public DateTime From { get; init; } = DateTime.MinValue;

    /// <summary>Observations that start at or after this UTC are left out.</summary>
    public DateTime To { get; init; } = DateTime.MaxValue;

    /// <summary>
    /// A flux, in each channel's unit, that is added to model and data before the logarithm, so that values below an
    /// instrument's background count for little.
    /// </summary>
    public double Floor { get; init; }

    /// <summary>When above 0, a mean whose column of hours is below this is left out.</summary>
    public double MinHours { get; init; }
}
