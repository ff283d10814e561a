using Verb.Formats.Ini;
using Verb.Formats.Keys;

namespace Verb.Cases.Assimilation;

/// <summary>The error of an observation whose file states none, and the test for wild values.</summary>
internal sealed class ObservationErrors(Settings settings)
{
    /// <summary>About the scatter of single samples of the Van Allen Probes about a smooth curve.</summary>
    private const double DifferentialDex = 0.15;

    /// <summary>An integral channel is taken to be geostationary, where the flux swings with local time.</summary>
    private const double IntegralInstantDex = 0.3;
    private const double IntegralDailyDex = 0.07;

    /// <summary>In 1/(s cm² sr keV).</summary>
    private const double UsualFloor = 100;

    /// <summary>
    /// Above this energy the floor falls as the cube, since channels widen and the belt's flux falls.
    /// </summary>
    private const double FloorKneeMeV = 1;

    private const double UsualWildSigmas = 4;

    private readonly double? givenDex = settings.Has(AssimilationKeys.ObservationError)
        ? settings.Get(AssimilationKeys.ObservationError)
        : null;
    private readonly double floor = settings.Has(AssimilationKeys.Floor)
        ? settings.Get(AssimilationKeys.Floor)
        : UsualFloor;

    /// <summary>An innovation of more than so many standard deviations is wild.</summary>
    public double WildSigmas { get; } =
        settings.Has(AssimilationKeys.WildSigmas) ? settings.Get(AssimilationKeys.WildSigmas) : UsualWildSigmas;

    /// <summary>
    /// The standard deviation of ln flux, where the model has the flux <paramref name="background"/>.
    /// </summary>
    public double SigmaOf(Datum datum, double background)
    {
        if (!double.IsNaN(datum.StatedError))
        {
            return datum.StatedError;
        }

        if (datum.Channel.IsIntegral)
        {
            return ErrorModel.LnPerDex * (givenDex ?? (datum.IsDailyMean ? IntegralDailyDex : IntegralInstantDex));
        }

        // The error is that of ln(j + floor). The slope of that against ln j, from model to observation, converts it.
        double least = floor * Math.Pow(Math.Min(FloorKneeMeV / datum.Channel.EnergyMeV, 1), 3);
        double change = Math.Log(datum.Flux / background);
        double slope =
            Math.Abs(change) < 1e-6
                ? background / (background + least)
                : Math.Log((datum.Flux + least) / (background + least)) / change;
        return ErrorModel.LnPerDex * (givenDex ?? DifferentialDex) / Math.Max(slope, 1e-6);
    }
}
