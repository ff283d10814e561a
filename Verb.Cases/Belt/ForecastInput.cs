using Verb.Cases.Assimilation;
using Verb.Cases.Belt.Driving;

namespace Verb.Cases.Belt;

/// <summary>What makes a case a forecast.</summary>
/// <param name="IssueStep">The step that ends at the time of issue. No later observation counts.</param>
/// <param name="Indices">The drivers, in place of those of the case's files.</param>
/// <param name="Observations">Those of another forecast of the case, which saves reading them again.</param>
internal sealed record ForecastInput(int IssueStep, IndexSet Indices, ObservationSet? Observations = null);
