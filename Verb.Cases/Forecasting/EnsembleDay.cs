namespace Verb.Cases.Forecasting;

/// <summary>
/// One member's ln flux, and the standard deviation that the errors of the model and its state give it.
/// </summary>
[Experimental("VerbInternal")]
public readonly record struct MemberFlux(double Log, double Sigma);

/// <summary>The members' mean fluxes at the geostationary orbit on one day after one issue.</summary>
/// <param name="Issued">The time of issue.</param>
/// <param name="LeadDays">1 for the day that starts then.</param>
/// <param name="Above800KeV">One for each member.</param>
/// <param name="Above2MeV">Likewise.</param>
[Experimental("VerbInternal")]
public sealed record EnsembleDay(DateTime Issued, int LeadDays, MemberFlux[] Above800KeV, MemberFlux[] Above2MeV);
