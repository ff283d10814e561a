using Verb.Formats.Indices;
using Verb.Formats.Series;

namespace Verb.Cases.Forecasting;

/// <summary>
/// One observed index, hour by hour on the scale of its <see cref="DriverStatistics"/>. Hours count from the start of
/// the run. Each question names the hour up to which the index is known, and its answer depends on no later one.
/// </summary>
internal sealed class DriverHistory
{
    /// <summary>How far before the start of the run its values are of use.</summary>
    public const int HoursBeforeStart = 400 * 24;

    /// <summary>One turn of the Sun as the Earth sees it.</summary>
    private const int RotationHours = 27 * 24;

    /// <summary>The latest value is the mean of so many hours.</summary>
    private const int LatestHours = 3;

    /// <summary>A stream comes back within about this of a whole rotation.</summary>
    private const int RecurrenceSlackHours = 12;

    private readonly DateTime start;

    /// <summary>The sum and the count of the hours that have a value, before each hour.</summary>
    private readonly double[] sums;
    private readonly int[] counts;

    public DriverHistory(IndexKind kind, DatedSeries observed, DateTime start, int hours)
    {
        Kind = kind;
        Observed = observed;
        this.start = start;
        sums = new double[HoursBeforeStart + hours + 1];
        counts = new int[sums.Length];
        double[] hourly = HourlyMeans(observed, start.AddHours(-HoursBeforeStart), HoursBeforeStart + hours);
        for (int i = 0; i < hourly.Length; i++)
        {
            bool isKnown = !double.IsNaN(hourly[i]);
            sums[i + 1] = sums[i] + (isKnown ? Statistics.ToScale(hourly[i]) : 0);
            counts[i + 1] = counts[i] + (isKnown ? 1 : 0);
        }

        FirstHour = Array.LastIndexOf(counts, 0) - HoursBeforeStart;
    }

    public IndexKind Kind { get; }

    public DatedSeries Observed { get; }

    public DriverStatistics Statistics => DriverStatistics.Of[Kind];

    /// <summary>The first hour that has a value.</summary>
    public int FirstHour { get; }

    /// <summary>The mean of the values that overlap each hour from a time on; NaN where there are none.</summary>
    public static double[] HourlyMeans(DatedSeries series, DateTime first, int hours)
    {
        double[] sums = new double[hours];
        double[] covered = new double[hours];
        foreach (DatedValue value in series.Values)
        {
            double from = (value.Start - first).TotalHours;
            double to = (value.End - first).TotalHours;
            for (int hour = (int)Math.Clamp(from, 0, hours); hour < Math.Min(to, hours); hour++)
            {
                double overlap = Math.Min(to, hour + 1) - Math.Max(from, hour);
                sums[hour] += overlap * value.Value;
                covered[hour] += overlap;
            }
        }

        return [.. sums.Zip(covered, (sum, share) => share > 0 ? sum / share : double.NaN)];
    }

    /// <summary>How many of the observed values have ended by an hour.</summary>
    public int CountBy(int hour)
    {
        var byEnd = Comparer<DatedValue>.Create((a, b) => a.End.CompareTo(b.End));
        int found = Observed.Values.BinarySearch(default(DatedValue) with { End = start.AddHours(hour) }, byEnd);
        return found < 0 ? ~found : found + 1;
    }

    /// <summary>The value of one hour; NaN if it has none.</summary>
    public double At(int hour, int knownUntil) => Mean(hour, Math.Min(hour + 1, knownUntil));

    /// <summary>
    /// What is to be expected in each hour from <paramref name="knownUntil"/> on: the latest value, fading into the
    /// mean of the last rotation and a share of what happened one rotation before. NaN if nothing is known.
    /// </summary>
    public double[] Expected(int knownUntil, int hours)
    {
        DriverStatistics statistics = Statistics;
        double usual = Mean(knownUntil - RotationHours, knownUntil);
        double Anomaly(int from, int to) =>
            Mean(from, Math.Min(to, knownUntil)) is var mean && double.IsNaN(mean) ? 0 : mean - usual;
        double latest = Anomaly(knownUntil - LatestHours, knownUntil);
        double[] expected = new double[hours];
        for (int lead = 0; lead < hours; lead++)
        {
            int before = knownUntil + lead - RotationHours;
            double recurring =
                statistics.Recurrence * Anomaly(before - RecurrenceSlackHours, before + RecurrenceSlackHours);
            double share = statistics.Persistence * Math.Exp(-(lead + 1) / statistics.MemoryHours);
            expected[lead] = usual + share * latest + (1 - share) * recurring;
        }

        return expected;
    }

    private double Mean(int fromHour, int toHour)
    {
        int from = Math.Clamp(fromHour + HoursBeforeStart, 0, sums.Length - 1);
        int to = Math.Clamp(toHour + HoursBeforeStart, from, sums.Length - 1);
        return (sums[to] - sums[from]) / (counts[to] - counts[from]);
    }
}
