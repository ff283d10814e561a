namespace Verb.Analysis;

/// <summary>One output of a run.</summary>
/// <param name="Day">Its time, in days from day 0.</param>
/// <param name="Psd">f on the run's grid. It may be overwritten by the next output, so copy what you keep.</param>
public readonly record struct PsdSnapshot(double Day, ReadOnlyMemory<double> Psd);
