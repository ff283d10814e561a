using Verb.Boundary;
using Verb.Formats.Ini;
using Verb.Formats.Keys;

namespace Verb.Cases.Belt.Calibrated;

/// <summary>
/// How a rate responds to activity, L and energy, as its keys say:
/// factor × exp(Σ slope × index) × exp(slope (L − 5)) × E^slope × exp(−E/cutoff). A key that is not given does nothing.
/// </summary>
internal sealed class Response(Settings settings, ResponseKeys keys, BeltInput input)
{
    /// <summary>The shell on which the slope in L does nothing: the heart of the outer belt.</summary>
    private const double ReferenceL = 5;

    private readonly double factor = ValueOr(settings, keys.Factor, 1);
    private readonly double ceiling = ValueOr(settings, keys.Ceiling, double.PositiveInfinity);
    private readonly double slopeInL = ValueOr(settings, keys.SlopeInL, 0);
    private readonly double powerOfEnergy = ValueOr(settings, keys.PowerOfEnergy, 0);
    private readonly double cutoffMeV = ValueOr(settings, keys.CutoffMeV, double.PositiveInfinity);
    private Func<double, double>? onDay;

    /// <summary>Whether any of its keys is given.</summary>
    public bool IsGiven { get; } = Array.Exists(keys.All, settings.Has);

    public double Factor => factor;

    public bool FollowsEnergy => powerOfEnergy != 0 || double.IsFinite(cutoffMeV);

    /// <summary>The part that follows time, as the mean over each step.</summary>
    public Func<double, double> OnDay =>
        onDay ??= FollowsActivity ? input.Drivers.Activity.Clock.StepMeans(Hourly()) : _ => Saturated(factor);

    private bool FollowsActivity => keys.Slopes is { } slopes && Array.Exists(slopes.All, settings.Has);

    /// <summary>The response of a process that has no size of its own, so that its factor must be given.</summary>
    public static Response Required(ResponseKeys keys, BeltInput input)
    {
        input.Settings.Get(keys.Factor!);
        return new Response(input.Settings, keys, input);
    }

    /// <summary>The part that follows time, for each hour.</summary>
    public double[] Hourly() =>
        Array.ConvertAll(input.Drivers.Activity.Sum(settings, keys.Slopes!), sum => Saturated(factor * Math.Exp(sum)));

    public double OfL(double l) => Math.Exp(slopeInL * (l - ReferenceL));

    public double OfEnergy(double energyMeV) =>
        Math.Pow(energyMeV / keys.ReferenceMeV, powerOfEnergy) * Math.Exp(-energyMeV / cutoffMeV);

    /// <summary>A term times the parts that follow time and L. The part in energy belongs in its data.</summary>
    public MatrixTerm Scale(MatrixTerm term)
    {
        if (!IsGiven)
        {
            return term;
        }

        MatrixTerm scaled = term.Times(OnDay);
        return slopeInL == 0 ? scaled : scaled.Weighted(input.Grid.L, (_, l) => OfL(l));
    }

    private static double ValueOr(Settings settings, Key<double>? key, double otherwise) =>
        key is not null && settings.Has(key) ? settings.Get(key) : otherwise;

    private double Saturated(double rate) => rate / (1 + rate / ceiling);
}
