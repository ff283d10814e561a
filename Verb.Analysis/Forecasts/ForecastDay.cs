namespace Verb.Analysis.Forecasts;

/// <summary>A day's mean flux at the geostationary orbit, in 1/(s cm² sr).</summary>
/// <param name="Flux">The geometric mean of what may happen.</param>
/// <param name="P10">One day in ten should lie below this.</param>
/// <param name="P90">One day in ten should lie above this.</param>
public readonly record struct ForecastFlux(double Flux, double P10, double P90);

/// <summary>One row of forecast.csv.</summary>
/// <param name="Issued">The time of issue, in UTC.</param>
/// <param name="LeadDays">1 for the day that starts then.</param>
/// <param name="Above800KeV">The flux above 0.8 MeV.</param>
/// <param name="Above2MeV">The flux above 2 MeV.</param>
/// <param name="AlertProbability">That of a mean above 2 MeV of more than <see cref="AlertFlux"/>.</param>
public sealed record ForecastDay(
    DateTime Issued,
    int LeadDays,
    ForecastFlux Above800KeV,
    ForecastFlux Above2MeV,
    double AlertProbability)
{
    /// <summary>The level of SWPC's alert for electrons above 2 MeV, in 1/(s cm² sr).</summary>
    public const double AlertFlux = 1000;

    /// <summary>The start of the day.</summary>
    public DateTime Date => Issued.AddDays(LeadDays - 1);
}
