namespace Verb.Formats.Observations;

/// <summary>One measured flux.</summary>
/// <param name="Time">Its start, in UTC; but see <see cref="ObservationFile.CountsDays"/>.</param>
/// <param name="Days">The time over which it is the mean; 0 for an instant.</param>
/// <param name="Channel">What was seen, and where.</param>
/// <param name="Flux">In the channel's unit.</param>
public readonly record struct Observation(DateTime Time, double Days, Channel Channel, double Flux);
