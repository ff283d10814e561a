using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Formats.Tables;

namespace Verb.Formats.Series;

/// <summary>Turns dated series into the drivers of a run.</summary>
/// <param name="Origin">The UTC of day 0.</param>
/// <param name="Period">The run.</param>
/// <param name="UseForecast">Whether forecast rows count.</param>
/// <param name="Log">Hears of gaps and forecasts within the run.</param>
[Experimental("VerbInternal")]
public sealed record RunCalendar(DateTime Origin, Period Period, bool UseForecast, ILogger Log)
{
    /// <summary>No model looks further back than this.</summary>
    public const double HistoryDays = 3;

    private const int StepsAcrossGap = 1000;

    /// <summary>
    /// The driver that has each value over its interval, and crosses gaps of up to <paramref name="gapHours"/> in a
    /// straight line. A step takes the drivers of its end, so the instant between two intervals belongs to the earlier,
    /// which the step lay in.
    /// </summary>
    public TimeSeries Driver(DatedSeries series, double gapHours)
    {
        List<DatedValue> known = series.Values.FindAll(value => UseForecast || !value.IsForecast);
        RequireCovered(series, known);
        List<double> days = [];
        List<double> values = [];
        List<(DatedValue Before, DatedValue After)> gaps = [];
        for (
            int i = Math.Max(known.FindLastIndex(value => Day(value.Start) <= Period.StartDay - HistoryDays), 0);
            i < known.Count;
            i++)
        {
            Hold(known[i].Start, known[i].Value);
            if (Day(known[i].End) >= Period.EndDay - Period.SlackDays && Day(known[i].End) > Period.StartDay
                || i == known.Count - 1)
            {
                break;
            }

            DatedValue before = known[i];
            DatedValue after = known[i + 1];
            TimeSpan gap = after.Start - before.End;
            if (gap > TimeSpan.Zero && Day(after.Start) > Period.StartDay)
            {
                gaps.Add(
                    gap.TotalHours <= gapHours
                        ? (before, after)
                        : throw new Place(series.Path, after.Line).Error(
                            $"{series.Name} is missing for {gap.TotalHours:G6} h, from {Dates.Format(before.End)} to "
                                + $"{Dates.Format(after.Start)}: expected gaps of at most {gapHours} h; maxGapHours "
                                + "allows more"));
                int steps = (int)Math.Clamp(Math.Round(gap / (before.End - before.Start)), 1, StepsAcrossGap);
                for (int step = 0; step < steps; step++)
                {
                    Hold(
                        before.End + gap * step / steps,
                        before.Value + (after.Value - before.Value) * (step + 1) / (steps + 1));
                }
            }
        }

        Warn(series, known, gaps);
        return new TimeSeries([.. days], [.. values], holds: true);

        void Hold(DateTime start, double value)
        {
            days.Add(Day(start) <= Period.StartDay ? Day(start) : Day(start) + Period.SlackDays);
            values.Add(value);
        }
    }

    /// <summary>
    /// A driver whose values are finer than the step, as its mean over each step: a sample would take one minute for
    /// the whole hour. Any other driver is returned as it is.
    /// </summary>
    public TimeSeries AveragedOverSteps(TimeSeries driver, DatedSeries series)
    {
        double step = Period.StepDays;
        bool IsFiner(DatedValue value) =>
            (value.End - value.Start).TotalDays < step - Period.SlackDays
            && Day(value.End) > Period.StartDay
            && Day(value.Start) < Period.EndDay;
        if (!series.Values.Exists(IsFiner))
        {
            return driver;
        }

        int before = (int)Math.Ceiling(HistoryDays / step);
        int steps = (int)Math.Round((Period.EndDay - Period.StartDay) / step);
        double[] days = new double[before + steps];
        double[] means = new double[days.Length];
        for (int i = 0; i < days.Length; i++)
        {
            // Within the run a value begins to hold a moment after its time, and the span of the mean moves likewise.
            // Its ends are a little inside, so that rounding lets in no value of another step.
            double start = Period.StartDay + (i - before) * step;
            double inset = Period.SlackDays / 1000;
            double from = start + (i > before ? Period.SlackDays : 0) + inset;
            double to = start + step + (i >= before ? Period.SlackDays : 0) - inset;
            (double lowest, double highest) = driver.Range(from, to);
            days[i] = i <= before ? start : start + Period.SlackDays;
            means[i] = lowest == highest ? lowest : driver.Mean(from, to);
        }

        return new TimeSeries(days, means, holds: true) { BeforeAveraging = driver };
    }

    private double Day(DateTime time) => (time - Origin).TotalDays;

    private string Date(double day) =>
        day < (DateTime.MaxValue - Origin).TotalDays - 1
            ? Dates.Format(Origin.AddSeconds(Math.Round(day * 86_400)))
            : $"day {day:G6}";

    private void RequireCovered(DatedSeries series, List<DatedValue> known)
    {
        bool early = known is [.., var last] && Day(last.End) < Period.EndDay - Period.SlackDays;
        if (known.Count == 0 || early || Day(known[0].Start) > Period.StartDay + Period.SlackDays)
        {
            string covers =
                known.Count == 0
                    ? "has no values"
                    : $"covers {Dates.Format(known[0].Start)} to {Dates.Format(known[^1].End)}";
            string forecast =
                known.Count < series.Values.Count
                    ? $"; its forecast, up to {Dates.Format(series.Values[^1].End)}, counts with useForecast = Yes"
                    : "";
            throw new Place(series.Path, known.Count == 0 ? 0 : known[early ? ^1 : 0].Line).Error(
                $"{series.Name} {covers}: expected it to cover the run, {Date(Period.StartDay)} to "
                    + $"{Date(Period.EndDay)}{forecast}");
        }
    }

    private void Warn(DatedSeries series, List<DatedValue> known, List<(DatedValue Before, DatedValue After)> gaps)
    {
        if (gaps.Count > 0)
        {
            (DatedValue before, DatedValue after) = gaps.MaxBy(gap => gap.After.Start - gap.Before.End);
            Log.LogWarning(
                "{Place}: {Name} has {Gaps} in the run, bridged by a straight line; the longest is {Hours:G4} h from "
                    + "{Start}",
                new Place(series.Path, after.Line),
                series.Name,
                gaps.Count == 1 ? "1 gap" : $"{gaps.Count} gaps",
                (after.Start - before.End).TotalHours,
                Dates.Format(before.End));
        }

        if (known.FindIndex(value => value.IsForecast && Day(value.Start) < Period.EndDay) is >= 0 and int first)
        {
            Log.LogWarning(
                "{Place}: {Name} is a forecast from {Start}",
                new Place(series.Path, known[first].Line),
                series.Name,
                Dates.Format(known[first].Start));
        }
    }
}
