using Microsoft.Extensions.Logging;
using Verb.Analysis.Scoring;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Formats.Checkpoints;
using Verb.Formats.Observations;
using Verb.Formats.Stored;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// What the summary tells of a member's result: the flux at the probes, and the score. Both come from the stored
/// output, so they can be added later.
/// </summary>
internal sealed class Measures(SweepPlan plan)
{
    private readonly ObservationFile? observed =
        plan.Observed is null ? null : ObservationFile.Read(plan.Observed, plan.Choice?.Columns ?? []);

    /// <summary>Changes with the probes, the observations and the choice among them.</summary>
    public string Stamp { get; } =
        string.Join<FluxProbe>(' ', plan.Probes)
        + (plan.Observed is { } path ? $" {FileHash.Of(path, 0, new FileInfo(path).Length):x16}" : "")
        + (plan.Choice is { } choice ? $" {Spelled(choice)}" : "");

    public static string[] Columns(SweepPlan plan) =>
        [.. plan.Probes.Select(probe => probe.Column()), .. plan.Observed is null ? [] : ScoreTable.MetricColumns];

    /// <summary>
    /// The probes that lie off a case's grid or outside its time. A VERB-4D folder's grid is known only from its
    /// output.
    /// </summary>
    public IEnumerable<FluxProbe> Missed(Case loaded, double lastOutputDay)
    {
        StoredGrid? grid = plan.Probes.Length > 0 && loaded.Grid is { } belt ? StoredGrid.Of(belt) : null;
        return plan.Probes.Where(probe =>
            grid?.At(probe.L, probe.EnergyMeV, probe.AngleDegrees) is { IsInside: false }
            || probe.Day < loaded.Schedule.StartDay - FluxSampler.SlackDays
            || probe.Day > lastOutputDay + FluxSampler.SlackDays);
    }

    /// <summary>Refuses a run that no observation falls within.</summary>
    public void RequireScorable(Schedule schedule)
    {
        if (observed is null)
        {
            return;
        }

        DateTime origin = observed.CountsDays
            ? ObservationFile.DayZero
            : schedule.StartTime
                ?? throw observed.Place.Error("these observations have dates: expected a case with a startTime");
        TimeSpan toUtc = (schedule.StartTime ?? origin) - origin;
        IReadOnlyList<Observation> chosen =
            plan.Choice is null ? observed.Rows : new ObservationSelection(observed, plan.Choice, toUtc).Rows;
        if (!chosen.Any(row =>
                (row.Time - origin).TotalDays is var day
                && day >= schedule.StartDay - FluxSampler.SlackDays
                && day <= schedule.EndDay + FluxSampler.SlackDays))
        {
            throw observed.Place.Error($"expected observations within the run, which has {schedule}");
        }
    }

    public string[] Of(Member member, string folder, ILogger log)
    {
        if (plan.Probes is [] && observed is null)
        {
            return [];
        }

        StoredRun run = StoredRun.Open(folder, log);
        double[] fluxes = plan.Probes is []
            ? []
            : run.Flux([
                .. plan.Probes.Select(probe => new FluxPoint(
                    probe.Day ?? member.LastOutputDay,
                    probe.L,
                    probe.EnergyMeV,
                    probe.AngleDegrees)),
            ]);
        double[] score =
            observed is not null && Score.Of(new RunOutput(run), observed, plan.Choice, log).Median is var median
                ? [median.Count, median.Correlation, median.BiasDex, median.SymmetricAccuracyPercent, median.Skill]
                : [];
        return [.. fluxes.Concat(score).Select(value => double.IsFinite(value) ? $"{value:G7}" : "")];
    }

    private static string Spelled(ScoreChoice choice) =>
        string.Join(
            ';',
            string.Join(',', choice.Ls),
            string.Join(',', choice.EnergiesMeV),
            string.Join(',', choice.AnglesDegrees),
            choice.From.Ticks,
            choice.To.Ticks,
            choice.Floor,
            choice.MinHours,
            string.Join(',', choice.Columns));
}
