namespace Verb.Formats.Stored;

/// <summary>
/// Which moments of a run to take: its outputs within a period, or else given days, between which f is interpolated.
/// </summary>
[Experimental("VerbInternal")]
public sealed record Moments(
    double FromDay = double.NegativeInfinity,
    double ToDay = double.PositiveInfinity,
    int Every = 1,
    double[]? Days = null)
{
    /// <summary>At least one, or an error that gives the period of the run.</summary>
    public IEnumerable<Snapshot> Of(StoredRun run) =>
        Days is null ? Outputs(run) : AtDays(run, new Queue<double>(Days.Order().Distinct()));

    private static InputException Missing(StoredRun run, string what)
    {
        (double first, double last) = run.Snapshots()
            .Aggregate(
                (First: double.NaN, Last: double.NaN),
                (span, now) => (double.IsNaN(span.First) ? now.Day : span.First, now.Day));
        string dates =
            run.StartTime is { } start && double.IsFinite(first)
                ? $" ({RunDescription.Iso(start.AddDays(first))} to {RunDescription.Iso(start.AddDays(last))})"
                : "";
        return run.Place.Error(
            double.IsNaN(first)
                ? "this run has no whole output"
                : $"{what}: the outputs go from day {first:G7} to {last:G7}{dates}");
    }

    private static IEnumerable<Snapshot> AtDays(StoredRun run, Queue<double> days)
    {
        double[] before = new double[run.Values];
        double[] between = new double[run.Values];
        double? dayBefore = null;
        foreach (Snapshot now in run.Snapshots())
        {
            for (; days.TryPeek(out double day) && day <= now.Day + FluxSampler.SlackDays; days.Dequeue())
            {
                double share =
                    day >= now.Day - FluxSampler.SlackDays
                        ? 1
                        : (day - dayBefore) / (now.Day - dayBefore)
                            ?? throw Missing(run, $"day {day:G7} is before the run");
                for (int node = 0; share < 1 && node < between.Length; node++)
                {
                    between[node] = FluxSampler.Between(before[node], now.Psd[node], share);
                }

                yield return share < 1 ? now with { Day = day, Psd = between } : now;
            }

            if (days.Count == 0)
            {
                yield break;
            }

            now.Psd.CopyTo(before, 0);
            dayBefore = now.Day;
        }

        throw Missing(run, $"day {days.Peek():G7} is after the run");
    }

    private IEnumerable<Snapshot> Outputs(StoredRun run)
    {
        long count = 0;
        foreach (
            Snapshot now in run.Snapshots()
                .TakeWhile(now => now.Day <= ToDay + FluxSampler.SlackDays)
                .Where(now => now.Day >= FromDay - FluxSampler.SlackDays))
        {
            if (count++ % Every == 0)
            {
                yield return now;
            }
        }

        if (count == 0)
        {
            throw Missing(run, "no output lies between --from and --to");
        }
    }
}
