using Verb.Waves.Activity;

namespace Verb.Cases.Belt.Calibrated;

/// <summary>
/// The hours on which the models with memory are worked out before a run, whatever its time step. They begin three
/// days before the run, and turn into functions of the day that look at no hour after the step in which the day lies.
/// </summary>
internal sealed class HourlyClock(Schedule schedule)
{
    /// <summary>As far back as the dated drivers reach.</summary>
    public const int HoursBeforeStart = 72;

    /// <summary>The share of a step or an hour by which rounding may move its end.</summary>
    private const double Rounding = 1e-6;

    private readonly double firstDay = schedule.StartDay - HoursBeforeStart * Relaxation.HourDays;

    public int Hours { get; } =
        HoursBeforeStart + (int)Math.Ceiling(Math.Max(schedule.Steps, 1) * schedule.StepDays * 24 - Rounding);

    public double StartOf(int hour) => firstDay + hour * Relaxation.HourDays;

    /// <summary>The hours since the first one began.</summary>
    public double HoursAt(double day) => (day - firstDay) * 24;

    /// <summary>
    /// The mean over each step of values that hold through their hours. A short dropout then counts in full, however
    /// long the steps. The instant between two steps belongs to the earlier.
    /// </summary>
    public Func<double, double> StepMeans(double[] hourly)
    {
        double[] means = new double[schedule.Steps + 1];
        means[0] = hourly[HoursBeforeStart - 1];
        double stepHours = 24 * schedule.StepDays;
        for (int step = 1; step < means.Length; step++)
        {
            double from = HoursBeforeStart + (step - 1) * stepHours;
            means[step] = Mean(hourly, from, from + stepHours);
        }

        return day =>
        {
            double step = Math.Ceiling((day - schedule.StartDay) / schedule.StepDays - Rounding);
            return means[(int)Math.Clamp(step, 0, schedule.Steps)];
        };
    }

    /// <summary>A value that is known at the end of each hour, and runs straight from one to the next.</summary>
    public double Between(double[] atEndOfHour, double day)
    {
        double position = Math.Clamp(HoursAt(day) - 1, 0, Hours - 1);
        int hour = (int)(position + Rounding);
        double share = position - hour;
        return share < Rounding ? atEndOfHour[hour] : double.Lerp(atEndOfHour[hour], atEndOfHour[hour + 1], share);
    }

    private double Mean(double[] hourly, double from, double to)
    {
        int first = Math.Min((int)(from + Rounding), Hours - 1);
        int last = Math.Clamp((int)(to - Rounding), first, Hours - 1);
        if (first == last)
        {
            return hourly[first];
        }

        double sum = 0;
        for (int hour = first; hour <= last; hour++)
        {
            sum += hourly[hour] * (Math.Min(to, hour + 1) - Math.Max(from, hour));
        }

        return sum / (to - from);
    }
}
