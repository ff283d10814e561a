namespace Verb.Formats.Stored;

/// <summary>Where and when a flux is wanted.</summary>
[Experimental("VerbInternal")]
public readonly record struct FluxPoint(double Day, double L, double EnergyMeV, double AngleDegrees);

/// <summary>Samples a stored run at any number of points in one pass, with two outputs in memory.</summary>
[Experimental("VerbInternal")]
public static class FluxSampler
{
    /// <summary>Zone titles have five decimals or more.</summary>
    public const double SlackDays = 1e-5;

    /// <summary>The flux at each point, in the order given; NaN off the grid or outside the run.</summary>
    public static double[] Flux(this StoredRun run, IReadOnlyList<FluxPoint> points) =>
        run.Sample(
            [.. points.Select(point => point.Day)],
            (i, psd) => run.Grid.At(points[i].L, points[i].EnergyMeV, points[i].AngleDegrees).Flux(psd));

    /// <summary>
    /// Any quantity of f, the i-th on the i-th day. Between two outputs it is geometric in time, or linear if not
    /// positive.
    /// </summary>
    public static double[] Sample(this StoredRun run, double[] days, Func<int, double[], double> quantity)
    {
        double[] values = Array.ConvertAll(days, _ => double.NaN);
        double[] before = new double[run.Grid.Shape.Nodes];
        var waiting = new Queue<int>(
            Enumerable.Range(0, days.Length).Where(i => !double.IsNaN(days[i])).OrderBy(i => days[i]));
        double? dayBefore = null;
        foreach (Snapshot now in run.Snapshots())
        {
            while (waiting.TryPeek(out int i) && days[i] <= now.Day + SlackDays)
            {
                waiting.Dequeue();
                if (days[i] >= now.Day - SlackDays)
                {
                    values[i] = quantity(i, now.Psd);
                }
                else if (dayBefore is { } from)
                {
                    values[i] = Between(quantity(i, before), quantity(i, now.Psd), (days[i] - from) / (now.Day - from));
                }
            }

            if (waiting.Count == 0)
            {
                break;
            }

            now.Psd.CopyTo(before, 0);
            dayBefore = now.Day;
        }

        return values;
    }

    public static double Between(double first, double second, double share) =>
        first > 0 && second > 0
            ? Math.Exp(double.Lerp(Math.Log(first), Math.Log(second), share))
            : double.Lerp(first, second, share);
}
