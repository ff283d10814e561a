using Verb.Formats.Waves;

namespace Verb.Cases.Waves;

/// <summary>A table that is the caller's to change, and its share of the wave as a function of Kp.</summary>
internal sealed record RatesShare(WaveTable Table, Func<double, double> Share);

/// <summary>Where the rates of a wave come from: a table or a model.</summary>
internal interface IWaveRates
{
    bool Has(Coefficient coefficient);

    /// <summary>The factor by which the source itself makes the rates follow Kp.</summary>
    double Growth(double kp);

    void CheckCovers(TableShell[] shells);

    /// <summary>
    /// The rates at the given nodes: at a Kp within the range, <see cref="Growth"/> times the sum of the shares.
    /// </summary>
    IReadOnlyList<RatesShare> On(
        TableShell[] shells,
        double minKp,
        double maxKp,
        int threads,
        Action<double>? progress);
}
