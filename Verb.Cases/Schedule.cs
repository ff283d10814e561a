using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Series;

namespace Verb.Cases;

/// <summary>The steps of a run, and which of them are written.</summary>
public sealed record Schedule
{
    internal Schedule(double stepDays, int steps, int outputEvery, double originDay = 0, int firstStep = 1)
    {
        StepDays = stepDays;
        Steps = steps;
        OutputEvery = outputEvery;
        OriginDay = originDay;
        FirstStep = firstStep;
    }

    /// <summary>The length of a step.</summary>
    public double StepDays { get; }

    /// <summary>How many steps are taken.</summary>
    public int Steps { get; }

    /// <summary>The steps whose numbers are multiples of this are written.</summary>
    public int OutputEvery { get; }

    /// <summary>The UTC of day 0, if the case gives one.</summary>
    public DateTime? StartTime { get; internal init; }

    /// <summary>The number of the first step that is taken.</summary>
    public int FirstStep { get; }

    /// <summary>The number of the last step that is taken.</summary>
    public int LastStep => FirstStep + Steps - 1;

    /// <summary>The day of the initial state.</summary>
    public double StartDay => DayOf(FirstStep - 1);

    /// <summary>The day on which the last step ends.</summary>
    public double EndDay => DayOf(LastStep);

    /// <summary>The end of step 0.</summary>
    internal double OriginDay { get; }

    internal Period Period => new(StartDay, EndDay, StepDays);

    /// <summary>The states that are written, the initial one included.</summary>
    public int Outputs => 1 + Math.Max(LastStep, 0) / OutputEvery - Math.Max(FirstStep - 1, 0) / OutputEvery;

    /// <summary>The nearest whole number of steps in the days that <paramref name="length"/> gives.</summary>
    internal static int CountSteps(double days, double stepDays, IniEntry length) =>
        Math.Round(days / stepDays, MidpointRounding.AwayFromZero) switch
        {
            > Limits.Steps or double.NaN => throw length.Error(
                $"that is {days / stepDays:G3} steps of {stepDays:G6} days; the limit is {Limits.Steps}"),
            0 when days > 0 => throw length.Error(
                $"that is under half a step of {stepDays:G6} days: expected at least one step, or 0"),
            var steps => (int)steps,
        };

    /// <summary>The day on which a step ends.</summary>
    public double DayOf(int step) => OriginDay + step * StepDays;

    /// <summary>Whether the state after a step is written.</summary>
    public bool IsOutput(int step) => step % OutputEvery == 0;

    /// <summary>The UTC of a day, to the second. The run must have a start time.</summary>
    internal DateTime TimeOf(double day) => StartTime!.Value.AddSeconds(Math.Round(day * TimeSpan.SecondsPerDay));

    /// <summary>A day as a message gives it: as UTC, if the run has a start time.</summary>
    internal string When(double day) => StartTime is null ? $"day {day:G7}" : Formats.Tables.Dates.Format(TimeOf(day));

    /// <summary>The schedule in one line.</summary>
    public override string ToString() =>
        $"{Steps} steps of {24 * StepDays:G6} h, days {StartDay:G7} to "
            + $"{EndDay:G7}{(StartTime is { } time ? $" from {time:yyyy-MM-dd'T'HH:mm:ss}Z" : "")}; {Outputs} outputs";
}
