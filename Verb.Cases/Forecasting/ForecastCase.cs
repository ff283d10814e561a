using Microsoft.Extensions.Logging;
using Verb.Cases.Belt;
using Verb.Cases.Logging;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Observations;
using Verb.Formats.Stored;
using Verb.Formats.Tables;

namespace Verb.Cases.Forecasting;

/// <summary>
/// A forecast is a run of its case, whose drivers are continued from the last issue on. The next day's forecast resumes
/// that run, finds that observed drivers have taken the place of those, and replays from the state before them.
/// </summary>
[Experimental("VerbInternal")]
public sealed class ForecastCase
{
    /// <summary>A driver that ends earlier than this before the issue gets a warning.</summary>
    private const int UsualDelayHours = 6;

    private readonly ForecastPlan plan;
    private readonly BeltCase loaded;
    private readonly Placement placement;
    private readonly RunLog log;

    /// <summary>Reads and checks everything, and writes nothing.</summary>
    /// <param name="path">An .ini file, or a folder with one.</param>
    /// <param name="overrides">Settings that beat the file's.</param>
    /// <param name="issues">The times of issue, rising.</param>
    /// <param name="days">How many days each covers.</param>
    /// <param name="placement">The folder and the threads.</param>
    /// <param name="log">Hears the warnings, and is written beside the output.</param>
    public ForecastCase(
        string path,
        IReadOnlyList<IniEntry> overrides,
        IEnumerable<DateTime> issues,
        int days,
        Placement placement,
        RunLog log)
    {
        this.placement = placement;
        this.log = log;
        plan = new ForecastPlan(path, overrides, issues, days) { Threads = placement.Threads ?? 0 };
        loaded = plan.LoadLast(log, placement);
        if (!Array.TrueForAll(Members.Channels, channel => new Detector(loaded.Input.Grid, channel).IsOnGrid))
        {
            throw new Place(loaded.Settings.Path).Error(
                $"a forecast needs {string.Join(" and ", Members.Channels)} on the grid, which has "
                    + $"{StoredGrid.Of(loaded.Input.Grid).Extent}");
        }

        DescribeDrivers();
    }

    /// <summary>The case of the last issue.</summary>
    public Case Case => loaded;

    public IEnumerable<string> ObservationFiles =>
        loaded.Settings.All(AssimilationKeys.Observations).Select(loaded.Inputs.Find);

    /// <summary>What the case says that their columns mean.</summary>
    public IEnumerable<string> StatedColumns => Case.Settings.All(AssimilationKeys.Column).Select(entry => entry.Value);

    /// <summary>Runs the case, and gives each day of each issue; null when it was stopped.</summary>
    public IReadOnlyList<EnsembleDay>? Run(ProgressReport progress, Action? beforeWriting, CancellationToken stop)
    {
        using var issues = new IssueObserver(plan, loaded);
        var run = new CaseRun(loaded, log)
        {
            LogFile = log.File,
            Folder = placement.Folder,
            Threads = placement.Threads,
            Resume = true,
            ResumesUpToStep = issues.FirstStepNeeded,
            Stop = stop,
            BeforeWriting = beforeWriting,
            Watchers = [issues],
        };
        return run.Execute(progress) ? issues.Days : null;
    }

    private void DescribeDrivers()
    {
        int issueHour = plan.HourOf(loaded.LastKnownStep);
        DriverEnsemble last = plan.DriversAt(loaded.LastKnownStep);
        foreach ((DriverHistory history, int knownUntil) in last.Known)
        {
            if (issueHour - knownUntil > UsualDelayHours && loaded.Input.Drivers.Files.Bridged.Contains(history.Kind))
            {
                log.LogWarning(
                    "{Place}: {Index} ends at {End}, {Hours} h before the issue, and is continued from there",
                    new Place(history.Observed.Path),
                    history.Kind.Name,
                    Dates.Format(plan.Start.AddHours(knownUntil)),
                    issueHour - knownUntil);
            }
        }

        if (plan.DriversAt(plan.IssueSteps[0]).HoursOfPast is < DriverEnsemble.LeastPastHours and int hours)
        {
            log.LogWarning(
                "the index files begin only {Days:F1} days before the issue, so the range from p10 to p90 is too "
                    + "narrow",
                hours / 24.0);
        }

        if (plan.Drivers.KpForecast is not { } given)
        {
            log.LogInformation("No forecast of Kp is given, so it is continued from its past");
            return;
        }

        log.Log(
            last.GivenHours == 0 ? LogLevel.Warning : LogLevel.Information,
            "{Place}: this forecast of Kp, of {MadeAt} with {Members}, {Use}",
            given.Place,
            Dates.Format(given.MadeAt),
            given.Members.Length == 1 ? "one member" : $"{given.Members.Length} members",
            last switch
            {
                { GivenMembers: 0 } => "is not used, since it was made after the issue",
                { GivenHours: 0 } => "is not used, since it has no hour after the issue",
                _ => $"gives {last.GivenHours} of the {24 * plan.Days} hours after the issue",
            });
    }
}
