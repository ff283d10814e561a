using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Indices;

namespace Verb.Cases.Belt.Driving;

/// <summary>Collects the empirical fits whose range a driver leaves in a run, for one warning a driver.</summary>
internal sealed class FittedRanges
{
    private readonly List<(IndexKind Index, double Reached, string Treatment)> excesses = [];

    /// <summary>Notes a fit that holds the driver at the end of its range.</summary>
    public void Note(IndexKind index, (double Lowest, double Highest) inRun, string fit, (double Min, double Max) range)
    {
        // Hourly means carry rounding, which must not count as leaving the range.
        double slack = 1e-9 * Math.Abs(inRun.Highest - inRun.Lowest);
        if (inRun.Lowest < range.Min - slack)
        {
            Note(index, inRun.Lowest, $"held at {range.Min:G4} in {fit}");
        }

        if (inRun.Highest > range.Max + slack)
        {
            Note(index, inRun.Highest, $"held at {range.Max:G4} in {fit}");
        }
    }

    /// <summary>Notes what is done with a value out of range; <paramref name="treatment"/> follows "it is".</summary>
    public void Note(IndexKind index, double reached, string treatment) => excesses.Add((index, reached, treatment));

    public void Warn(Place place, ILogger log)
    {
        foreach (var ofIndex in excesses.GroupBy(excess => excess.Index))
        {
            log.LogWarning(
                "{Place}: {Index} reaches {Values}, beyond the range of a fit: it is {Treatments}",
                place,
                ofIndex.Key.Name,
                string.Join(" and ", ofIndex.Select(excess => $"{excess.Reached:G3}").Distinct()),
                string.Join("; ", ofIndex.Select(excess => excess.Treatment).Distinct()));
        }
    }
}
