namespace Verb.Analysis.Forecasts;

/// <summary>One of the two channels that are forecast.</summary>
/// <param name="Name">Its column.</param>
/// <param name="EnergyMeV">Its threshold.</param>
/// <param name="Of">Its part of a day's forecast.</param>
[Experimental("VerbInternal")]
public sealed record GoesChannel(string Name, double EnergyMeV, Func<ForecastDay, ForecastFlux> Of)
{
    public static GoesChannel[] Both { get; } =
    [new("J_gt0p8MeV", 0.8, day => day.Above800KeV), new("J_gt2MeV", 2, day => day.Above2MeV)];
}
