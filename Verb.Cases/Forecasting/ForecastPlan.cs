using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Cases.Belt;
using Verb.Cases.Belt.Driving;
using Verb.Cases.Verb4D;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Tables;

namespace Verb.Cases.Forecasting;

/// <summary>
/// The times of a forecast as steps of its case, and that case for any time of issue and any drivers.
/// </summary>
internal sealed class ForecastPlan
{
    private const double Rounding = 1e-6;

    private readonly string caseFile;
    private readonly IniEntry[] overrides;

    public ForecastPlan(string path, IReadOnlyList<IniEntry> overrides, IEnumerable<DateTime> issues, int days)
    {
        caseFile = CaseFile.Find(path);
        if (FolderCase.Recognises(caseFile))
        {
            throw new Place(caseFile).Error("a forecast needs a Parameters.ini case, not a VERB-4D folder");
        }

        // A forecast ends with its last day, whatever the case says.
        this.overrides = [.. overrides.Where(entry => ParameterKeys.Table.Find(entry.Key)?.Name != RunKeys.Days.Name)];
        Settings = new Settings(caseFile, ParameterKeys.Table, this.overrides, NullLogger.Instance);
        Start = Settings.Get(RunKeys.StartTime);
        double stepsPerDay = 24 / Settings.Get(RunKeys.StepHours);
        StepsPerDay =
            IsWhole(stepsPerDay) && stepsPerDay is > 0.5 and < 1e5
                ? (int)Math.Round(stepsPerDay)
                : throw Settings
                    .Entry(RunKeys.StepHours)
                    .Error("a forecast gives daily means: expected a step that divides 24");
        Days = days;
        IssueSteps = [.. issues.Select(StepOf)];
        Drivers = new ObservedDrivers(Settings, SilentFolder(), Start, HourOf(IssueSteps[^1]));
    }

    public Settings Settings { get; }

    public DateTime Start { get; }

    public int StepsPerDay { get; }

    public int Days { get; }

    /// <summary>0 for all cores.</summary>
    public int Threads { get; init; }

    /// <summary>The steps that end at each time of issue, rising.</summary>
    public int[] IssueSteps { get; }

    public ObservedDrivers Drivers { get; }

    /// <summary>The hours since the start, at a step of issue.</summary>
    public int HourOf(int step) => (int)(24L * step / StepsPerDay);

    public DateTime TimeOf(int issueStep) => Start.AddHours(HourOf(issueStep));

    /// <summary>The last step that has ended by an hour.</summary>
    public int StepBy(int hour) => (int)(Math.Max(hour, 0L) * StepsPerDay / 24);

    public DriverEnsemble DriversAt(int issueStep) => new(Drivers, HourOf(issueStep), 24 * Days);

    /// <summary>For loading parts of the case again, whose warnings have been given.</summary>
    public InputFolder SilentFolder() => FolderFor(NullLogger.Instance).BasedAsIn(Settings);

    /// <summary>The case of the last issue, with the drivers that are to be expected.</summary>
    public BeltCase LoadLast(ILogger log, Placement placement) =>
        Load(new ForecastInput(IssueSteps[^1], DriversAt(IssueSteps[^1]).Expected()), log, placement);

    /// <summary>
    /// The case with other drivers, or of an earlier issue, and the observations of one that is loaded.
    /// </summary>
    public BeltCase Load(int issueStep, IndexSet indices, BeltCase loaded) =>
        Load(new ForecastInput(issueStep, indices, loaded.Observations), NullLogger.Instance, placement: null);

    private static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) < Rounding;

    private BeltCase Load(ForecastInput input, ILogger log, Placement? placement)
    {
        double days = Days + (double)input.IssueStep / StepsPerDay;
        var length = new IniEntry(RunKeys.Days.Name, $"{days:0.#########}", Place.CommandLine);
        InputFolder folder = FolderFor(log);
        folder.Find(caseFile, Place.CommandLine);
        return new BeltCase(caseFile, [length, .. overrides], folder, placement, input);
    }

    private InputFolder FolderFor(ILogger log) => new(Path.GetDirectoryName(caseFile)!, log);

    private int StepOf(DateTime issued)
    {
        double hours = (issued - Start).TotalHours;
        double steps = hours * StepsPerDay / 24;
        if (steps is < 0 or > Limits.Steps)
        {
            throw Settings
                .Entry(RunKeys.StartTime)
                .Error($"expected a start before the time of issue, {Dates.Format(issued)}; a month or two will do");
        }

        return IsWhole(steps) && IsWhole(hours)
            ? (int)Math.Round(steps)
            : throw Place.CommandLine.Error(
                $"a forecast at {Dates.Format(issued)}: expected whole hours and whole steps of "
                    + $"{24.0 / StepsPerDay:G6} h "
                    + $"after {RunKeys.StartTime.Name}, such as {Dates.Format(Start.AddDays(Math.Floor(hours / 24)))}");
    }
}
