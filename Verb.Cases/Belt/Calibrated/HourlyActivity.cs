using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Cases.Belt.Driving;
using Verb.Formats.Indices;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Series;
using Verb.Waves.Activity;

namespace Verb.Cases.Belt.Calibrated;

/// <summary>
/// The indices hour by hour, as slopes need them. An index is read when a slope first asks for it. Where the files
/// lack AE, Dst or the density, an estimate stands in. It serves while a case is loaded, on one thread.
/// </summary>
internal sealed class HourlyActivity(Drivers drivers, Schedule schedule, ILogger log)
{
    private static readonly Dictionary<IndexKind, ActivityScale> Scales = new()
    {
        [IndexKind.Kp] = ActivityScale.Kp,
        [IndexKind.AE] = ActivityScale.AE,
        [IndexKind.Dst] = ActivityScale.Dst,
        [IndexKind.Speed] = ActivityScale.Speed,
        [IndexKind.Density] = ActivityScale.Density,
        [IndexKind.Pressure] = ActivityScale.Pressure,
        [IndexKind.Bz] = ActivityScale.Bz,
    };

    private readonly Dictionary<IndexKind, double[]> values = [];
    private readonly Dictionary<IndexKind, double[]> reduced = [];
    private double[]? compression;

    public HourlyClock Clock { get; } = new(schedule);

    /// <summary>For each hour, the sum of the given slopes times their reduced indices.</summary>
    public double[] Sum(Settings settings, SlopeKeys slopes)
    {
        double[] sum = new double[Clock.Hours];
        foreach ((IndexKind kind, Key<double> key) in slopes.ByIndex)
        {
            Add(key, entry => Reduced(kind, entry));
        }

        Add(slopes.Compression, Compression);
        return sum;

        void Add(Key<double> key, Func<IniEntry, double[]> index)
        {
            double slope = settings.Has(key) ? settings.Get(key) : 0;
            if (slope == 0)
            {
                return;
            }

            double[] hourly = index(settings.Entry(key));
            for (int hour = 0; hour < sum.Length; hour++)
            {
                sum[hour] += slope * hourly[hour];
            }
        }
    }

    /// <summary>The L of an edge, as the mean over each step.</summary>
    public Func<double, double> Edge(Settings settings, EdgeKeys keys)
    {
        double usualL = settings.Get(keys.L);
        double[] target = Array.ConvertAll(Sum(settings, keys.Slopes), shift => usualL + shift);
        var edge = new Verb.Waves.Plasmapause.ErodingEdge(settings.Get(keys.ErosionDays), settings.Get(keys.RefillDays));
        return Clock.StepMeans(edge.Follow(target));
    }

    private double[] Reduced(IndexKind kind, IniEntry neededBy)
    {
        if (!reduced.TryGetValue(kind, out double[]? hourly))
        {
            hourly = Array.ConvertAll(NoteRange(kind, neededBy), Scales[kind].Of);
            reduced[kind] = hourly;
        }

        return hourly;
    }

    private double[] Compression(IniEntry neededBy)
    {
        compression ??=
        [
            .. NoteRange(IndexKind.Pressure, neededBy).Zip(NoteRange(IndexKind.Bz, neededBy), ActivityScale.Compression),
        ];
        return compression;
    }

    private double[] NoteRange(IndexKind kind, IniEntry neededBy)
    {
        double[] hourly = Values(kind, neededBy);
        double[] inRun = hourly[HourlyClock.HoursBeforeStart..];
        ActivityScale scale = Scales[kind];
        drivers.Ranges.Note(kind, (inRun.Min(), inRun.Max()), "the slopes", (scale.Lowest, scale.Highest));
        return hourly;
    }

    private double[] Values(IndexKind kind, IniEntry neededBy)
    {
        if (!values.TryGetValue(kind, out double[]? hourly))
        {
            bool optional = kind == IndexKind.AE || kind == IndexKind.Dst || kind == IndexKind.Density;
            hourly = optional ? MeasuredOrEstimated(kind, neededBy) : Means(drivers.Index(kind, neededBy));
            values[kind] = hourly;
        }

        return hourly;
    }

    private double[] Means(TimeSeries driver)
    {
        TimeSeries series = driver.BeforeAveraging ?? driver;
        double[] hourly = new double[Clock.Hours];
        for (int hour = 0; hour < hourly.Length; hour++)
        {
            // A dated value begins to hold a moment after its time, which leaves that instant to the step before.
            double from = Clock.StartOf(hour) + Math.Min(2 * schedule.Period.SlackDays, Relaxation.HourDays / 10);
            hourly[hour] = series.Mean(from, Clock.StartOf(hour + 1));
        }

        return hourly;
    }

    private double[] MeasuredOrEstimated(IndexKind kind, IniEntry neededBy)
    {
        double[] hourly = Measured(kind);
        if (!Array.Exists(hourly, double.IsNaN))
        {
            return hourly;
        }

        int missing = hourly.Skip(HourlyClock.HoursBeforeStart).Count(double.IsNaN);
        if (missing > 0)
        {
            log.Log(
                kind == IndexKind.Density ? LogLevel.Debug : LogLevel.Warning,
                "{Place}: {Index} is missing in {Missing} of the run's {Hours} hours, and is estimated there from {From}",
                neededBy.Place,
                kind.Name,
                missing,
                Clock.Hours - HourlyClock.HoursBeforeStart,
                kind == IndexKind.Density ? "the pressure and the speed" : "Kp");
        }

        return [.. hourly.Zip(Estimated(kind, neededBy), (known, estimate) => double.IsNaN(known) ? estimate : known)];
    }

    private double[] Estimated(IndexKind kind, IniEntry neededBy)
    {
        if (kind == IndexKind.Density)
        {
            double[] speed = Values(IndexKind.Speed, neededBy);
            return [.. Values(IndexKind.Pressure, neededBy).Zip(speed, IndexEstimates.Density)];
        }

        double[] kp = Values(IndexKind.Kp, neededBy);
        return kind == IndexKind.AE ? Array.ConvertAll(kp, IndexEstimates.AE) : IndexEstimates.Dst(kp);
    }

    /// <summary>The mean of the values that overlap each hour; NaN where there are none.</summary>
    private double[] Measured(IndexKind kind)
    {
        // A value that only touches an hour, by rounding, does not count for it.
        const double LeastOverlapHours = 1e-4;
        double[] sums = new double[Clock.Hours];
        double[] covered = new double[Clock.Hours];
        foreach (DatedValue value in drivers.Files.Known(kind))
        {
            double from = Clock.HoursAt((value.Start - schedule.StartTime!.Value).TotalDays);
            double to = from + (value.End - value.Start).TotalHours;
            for (int hour = (int)Math.Clamp(from, 0, Clock.Hours); hour < Math.Min(to, Clock.Hours); hour++)
            {
                double overlap = Math.Min(to, hour + 1) - Math.Max(from, hour);
                if (overlap > LeastOverlapHours)
                {
                    sums[hour] += overlap * value.Value;
                    covered[hour] += overlap;
                }
            }
        }

        return [.. sums.Zip(covered, (sum, hours) => hours > 0 ? sum / hours : double.NaN)];
    }
}
