using Verb.Analysis.Scoring;

namespace Verb.Analysis.Forecasts;

/// <summary>How the forecasts of one channel and lead met what was then observed.</summary>
/// <param name="Flux">The channel's column, such as J_gt2MeV.</param>
/// <param name="LeadDays">1 for the day that starts at the issue.</param>
/// <param name="Forecast">The figures of the forecasts.</param>
/// <param name="Persistence">Those of the last day observed before each issue, on the same days.</param>
/// <param name="ShareInRange">The share of those days that lay between p10 and p90.</param>
public sealed record ForecastScore(
    string Flux,
    int LeadDays,
    Metrics Forecast,
    Metrics Persistence,
    double ShareInRange)
{
    /// <summary>One for each channel and lead that has an observed day.</summary>
    internal static ForecastScore[] Of(IReadOnlyList<ForecastDay> days, GoesRecord record) =>
        [
            .. from goes in GoesChannel.Both
            from day in days
            let pair = new Pair(goes.Of(day), record.MeanOfDay(goes, day.Date), record.LatestBy(goes, day.Issued))
            where double.IsFinite(pair.Observed + pair.Latest)
            group pair by (goes.Name, day.LeadDays) into alike
            orderby alike.Key
            select Of(alike.Key.Name, alike.Key.LeadDays, [.. alike]),
        ];

    private static ForecastScore Of(string flux, int leadDays, Pair[] pairs)
    {
        double[] observed = Array.ConvertAll(pairs, pair => pair.Observed);
        int inRange = pairs.Count(pair => pair.Observed >= pair.Forecast.P10 && pair.Observed <= pair.Forecast.P90);
        return new ForecastScore(
            flux,
            leadDays,
            Metrics.Of(observed, Array.ConvertAll(pairs, pair => pair.Forecast.Flux)),
            Metrics.Of(observed, Array.ConvertAll(pairs, pair => pair.Latest)),
            (double)inRange / pairs.Length);
    }

    private sealed record Pair(ForecastFlux Forecast, double Observed, double Latest);
}
