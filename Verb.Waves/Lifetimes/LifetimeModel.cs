namespace Verb.Waves.Lifetimes;

/// <summary>
/// A drift-averaged rate of loss 1/τ, per day: a function of L and the kinetic energy in MeV, times one of Kp.
/// It was fitted up to <paramref name="HighestKp"/>.
/// </summary>
[Experimental("VerbInternal")]
public sealed record LifetimeModel(
    Func<double, double, double> OfLAndEnergy,
    Func<double, double> OfKp,
    double HighestKp);
