using Verb.Boundary;

namespace Verb.Formats.Series;

/// <summary>The days that a run covers, against which the times in its files are read.</summary>
[Experimental("VerbInternal")]
public sealed record Period(double StartDay, double EndDay, double StepDays)
{
    /// <summary>
    /// Set for a VERB-4D folder, whose initial state takes the rows of this day, and whose times are compared exactly.
    /// </summary>
    public double? ExactFromDay { get; init; }

    /// <summary>Lets a rounded time, such as 0.041667, count as the end of its step.</summary>
    public double SlackDays => StepDays / 1000;

    /// <summary>
    /// The row that holds on a day; −1 before the first. A first row at the end of the first step holds from the start.
    /// </summary>
    public int RowAt(double[] days, double day) =>
        ExactFromDay is { } origin
            ? TimeSeries.RowAt(days, day <= StartDay ? origin : day)
            : Math.Max(TimeSeries.RowAt(days, day + SlackDays), days[0] <= StartDay + StepDays + SlackDays ? 0 : -1);

    /// <summary>Whether the days are the ends of the first steps, in turn, as far as their rounding tells.</summary>
    public bool AreStepEnds(IEnumerable<double> days) =>
        days.Index().All(row => Math.Abs(row.Item - (StartDay + (row.Index + 1) * StepDays)) <= StepDays / 20);

    /// <summary>The days just after the first steps start, so that a step's own end still counts to it.</summary>
    public double[] StepStarts(int count)
    {
        const double ShareOfStep = 1e-6;
        return [.. Enumerable.Range(0, count).Select(step => StartDay + (step + ShareOfStep) * StepDays)];
    }

    /// <summary>Refuses a file whose rows start after the first step or end before the last.</summary>
    public void RequireCovered(double firstDay, Place first, double lastDay, Place last)
    {
        double slack = StepDays / 20;
        if (firstDay > StartDay + StepDays + slack || lastDay < EndDay - slack)
        {
            throw (lastDay < EndDay - slack ? last : first).Error(
                $"the series covers days {firstDay:G7} to {lastDay:G7}: expected it to cover the run, days "
                    + $"{StartDay:G7} to {EndDay:G7}");
        }
    }
}
