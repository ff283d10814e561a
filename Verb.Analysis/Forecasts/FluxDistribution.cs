using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Verb.Cases.Forecasting;

namespace Verb.Analysis.Forecasts;

/// <summary>The forecast of one flux: a Gaussian in ln flux about each member, all of the same weight.</summary>
internal sealed class FluxDistribution(MemberFlux[] members)
{
    /// <summary>No quantile of interest lies further from every member than this many standard deviations.</summary>
    private const double Reach = 6;

    /// <summary>The geometric mean, and the values that are passed nine times and once in ten.</summary>
    public ForecastFlux Summary => new(Math.Exp(members.Average(member => member.Log)), Quantile(0.1), Quantile(0.9));

    public double ChanceAbove(double flux) => 1 - ShareBelow(Math.Log(flux));

    private double ShareBelow(double log) => members.Average(member => Normal.CDF(member.Log, member.Sigma, log));

    private double Quantile(double share) =>
        Math.Exp(
            Brent.FindRoot(
                log => ShareBelow(log) - share,
                members.Min(member => member.Log - Reach * member.Sigma),
                members.Max(member => member.Log + Reach * member.Sigma),
                accuracy: 1e-9,
                maxIterations: 500));
}
