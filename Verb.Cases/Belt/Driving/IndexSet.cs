using Verb.Formats.Indices;
using Verb.Formats.Series;

namespace Verb.Cases.Belt.Driving;

/// <summary>
/// Indices in memory, such as those of a case's files cut at a time of issue and continued from there.
/// </summary>
/// <param name="Series">Each quantity that has a value.</param>
/// <param name="Paths">The files from which they came.</param>
internal sealed record IndexSet(IReadOnlyDictionary<IndexKind, DatedSeries> Series, IReadOnlyList<string> Paths);
