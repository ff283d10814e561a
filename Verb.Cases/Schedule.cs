using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Series;

namespace Verb.Cases;

/// <summary>
/// The steps of a run. Step n ends on day <paramref name="OriginDay"/> + n × <paramref name="StepDays"/>.
/// </summary>
/// <param name="StepDays">The length of a step.</param>
/// <param name="Steps">How many are taken.</param>
/// <param name="OutputEvery">The steps whose numbers are multiples of this are written.</param>
/// <param name="OriginDay">The end of step 0.</param>
/// <param name="FirstStep">The number of the first step that is taken.</param>
internal sealed record Schedule(double StepDays, int Steps, int OutputEvery, double OriginDay = 0, int FirstStep = 1)
{
    /// <summary>The UTC of day 0, if the case gives one.</summary>
    public DateTime? StartTime { get; init; }

    public int LastStep => FirstStep + Steps - 1;

    public double StartDay => DayOf(FirstStep - 1);

    public double EndDay => DayOf(LastStep);

    public Period Period => new(StartDay, EndDay, StepDays);

    /// <summary>The states that are written, the initial one included.</summary>
    public int Outputs => 1 + Math.Max(LastStep, 0) / OutputEvery - Math.Max(FirstStep - 1, 0) / OutputEvery;

    /// <summary>The nearest whole number of steps in the days that <paramref name="length"/> gives.</summary>
    public static int CountSteps(double days, double stepDays, IniEntry length) =>
        Math.Round(days / stepDays, MidpointRounding.AwayFromZero) switch
        {
            > Limits.Steps or double.NaN => throw length.Error(
                $"that is {days / stepDays:G3} steps of {stepDays:G6} days; the limit is {Limits.Steps}"),
            0 when days > 0 => throw length.Error(
                $"that is under half a step of {stepDays:G6} days: expected at least one step, or 0"),
            var steps => (int)steps,
        };

    public double DayOf(int step) => OriginDay + step * StepDays;

    public bool IsOutput(int step) => step % OutputEvery == 0;

    public override string ToString() =>
        $"{Steps} steps of {24 * StepDays:G6} h, days {StartDay:G7} to "
            + $"{EndDay:G7}{(StartTime is { } time ? $" from {time:yyyy-MM-dd'T'HH:mm:ss}Z" : "")}; {Outputs} outputs";
}
