using Verb.Formats;
using Verb.Formats.Observations;

namespace Verb.Cases.Assimilation;

/// <summary>One observation within a run and on its grid.</summary>
/// <param name="Day">The day of the run at which it is complete: its instant, or the end of its day.</param>
/// <param name="IsDailyMean">Whether it is the mean of the day that ends then.</param>
/// <param name="Channel">What was seen, and where.</param>
/// <param name="Flux">In the channel's unit.</param>
/// <param name="StatedError">The standard deviation of ln flux that the file gives; NaN for none.</param>
/// <param name="Place">Its line.</param>
internal sealed record Datum(
    double Day,
    bool IsDailyMean,
    Channel Channel,
    double Flux,
    double StatedError,
    Place Place);

internal enum Verdict
{
    Used,

    /// <summary>Too far from the model to be believed.</summary>
    Rejected,

    /// <summary>As far, but for so long that the model is the likelier to be wrong. It counts as if less far.</summary>
    Limited,

    /// <summary>The model has no electrons there, which no factor can mend.</summary>
    Empty,
}

/// <summary>What the filter made of an observation.</summary>
/// <param name="Datum">The observation.</param>
/// <param name="Background">The model's flux before the observations of this step.</param>
/// <param name="BackgroundSigma">The standard deviation of its logarithm.</param>
/// <param name="ErrorSigma">That of the observation's.</param>
/// <param name="Verdict">Whether it counted.</param>
internal sealed record Innovation(
    Datum Datum,
    double Background,
    double BackgroundSigma,
    double ErrorSigma,
    Verdict Verdict)
{
    /// <summary>The model's flux after the observations of this step.</summary>
    public double Analysis { get; init; }

    /// <summary>ln(observed / background).</summary>
    public double Size => Math.Log(Datum.Flux / Background);

    /// <summary>The standard deviation that <see cref="Size"/> should have.</summary>
    public double ExpectedSigma => double.Hypot(BackgroundSigma, ErrorSigma);
}
