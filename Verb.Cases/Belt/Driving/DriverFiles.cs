using Verb.Boundary;
using Verb.Cases.Resuming;
using Verb.Formats;
using Verb.Formats.Indices;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Series;
using Verb.Formats.Tables;

namespace Verb.Cases.Belt.Driving;

/// <summary>
/// The files of the drivers, dated or counted in days. Only a quantity that the case uses has to cover the run.
/// </summary>
internal sealed class DriverFiles
{
    private readonly Settings settings;
    private readonly InputFolder folder;
    private readonly Schedule schedule;
    private readonly InputHistory history;
    private readonly IndexSet? standIns;
    private readonly IndexFile[] solarWind;
    private readonly Dictionary<IndexKind, TimeSeries> made = [];

    /// <param name="settings">The case's keys.</param>
    /// <param name="folder">Finds its files.</param>
    /// <param name="schedule">The run.</param>
    /// <param name="history">Hears what each step takes from a dated file.</param>
    /// <param name="standIns">The indices of a forecast, which take the place of the index files.</param>
    public DriverFiles(
        Settings settings,
        InputFolder folder,
        Schedule schedule,
        InputHistory history,
        IndexSet? standIns)
    {
        this.settings = settings;
        this.folder = folder;
        this.schedule = schedule;
        this.history = history;
        this.standIns = standIns;
        solarWind = standIns is null
            ? [.. settings.All(DriverKeys.SolarWind).Select(entry => IndexFile.Read(folder.Find(entry), folder))]
            : [];
        foreach (string path in standIns?.Paths ?? solarWind.Select(file => file.Path))
        {
            history.Follow(path);
        }
    }

    /// <summary>The quantities that have to cover the run, and whose gaps are bridged.</summary>
    public IEnumerable<IndexKind> Bridged => made.Keys;

    public bool SolarWindHas(IndexKind kind) => InSolarWind(kind) is not null;

    public TimeSeries SolarWind(IndexKind kind, IniEntry neededBy)
    {
        string found =
            !settings.Has(DriverKeys.SolarWind)
                ? "it is not set"
                : $"it has {string.Join(", ", IndexKind.All.Where(SolarWindHas).Select(other => other.Name))}";
        DatedSeries series =
            InSolarWind(kind)
            ?? throw neededBy.Error($"expected {DriverKeys.SolarWind.Name} to name a file with {kind.Name}; {found}");
        return made.GetValueOrDefault(kind) ?? (made[kind] = Driver(series));
    }

    /// <summary>The values of a quantity that need not cover the run; none if no file has it.</summary>
    public IEnumerable<DatedValue> Known(IndexKind kind)
    {
        if (InSolarWind(kind) is not { } series)
        {
            // The source is there all the same, so that a resumed run notices when a file has lost the quantity.
            if (settings.Has(DriverKeys.SolarWind))
            {
                history.SourceOf(kind.Name, standIns?.Paths[^1] ?? solarWind[0].Path);
            }

            return [];
        }

        DateTime origin = OriginFor(series);
        bool useForecast = settings.Get(DriverKeys.Forecast);
        List<DatedValue> known = series.Values.FindAll(value =>
            (useForecast || !value.IsForecast)
            && (value.End - origin).TotalDays > schedule.StartDay - RunCalendar.HistoryDays);
        InputHistory.Source source = history.SourceOf(kind.Name, series.Path);
        foreach (DatedValue value in known)
        {
            double day = (value.Start - origin).TotalDays;
            history.AddDriver(source, day, day, (value.End - origin).TotalDays, value.Value);
        }

        return known;
    }

    public TimeSeries Kp(IniEntry entry)
    {
        if (standIns is not null)
        {
            return SolarWind(IndexKind.Kp, entry);
        }

        string path = folder.Find(entry);
        IndexFile? file = SeriesFile.CountsDays(path)
            ? null
            : Array.Find(solarWind, other => other.Path == path) ?? IndexFile.TryRead(path, folder);
        return file is null
            ? SeriesFile.Read(path, Quantity.Kp, schedule.Period, folder.Log)
            : Driver(
                file[IndexKind.Kp]
                    ?? throw entry.Error(
                        "expected a file with Kp; this one has "
                            + $"{string.Join(", ", file.Kinds.Select(kind => kind.Name))}"));
    }

    /// <summary>The table in a file whose rows have dates; null when they count days.</summary>
    public Table? Dated(IniEntry entry) =>
        folder.Find(entry) is var path && SeriesFile.CountsDays(path) ? null : Table.Read(path);

    /// <summary>Rows of a day or a date, and one value.</summary>
    public TimeSeries Series(IniEntry entry, Quantity quantity)
    {
        if (Dated(entry) is not { } table)
        {
            return SeriesFile.Read(folder.Find(entry), quantity, schedule.Period, folder.Log);
        }

        int column = table.ValueColumns.ToArray() is [var only]
            ? only
            : throw table.Place.Error($"expected a time and one more column: {quantity.Expected}");
        return Driver(
            DatedSeries.Of(
                entry.Key,
                table,
                row =>
                    table.Number(row, column) is var value && (double.IsNaN(value) || quantity.Allows(value))
                        ? value
                        : throw table.Error(row, column, $"expected {quantity.Expected}")));
    }

    public TimeSeries Driver(DatedSeries series)
    {
        DateTime origin = OriginFor(series);
        double gapHours =
            settings.Has(DriverKeys.GapHours) ? settings.Get(DriverKeys.GapHours)
            : series.Name == IndexKind.Kp.Name ? DriverKeys.KpGapHours
            : DriverKeys.OtherGapHours;
        var calendar = new RunCalendar(origin, schedule.Period, settings.Get(DriverKeys.Forecast), folder.Log);
        TimeSeries driver = calendar.Driver(series, gapHours);
        InputHistory.Source source = history.SourceOf(series.Name, series.Path);
        foreach ((double day, double value) in driver.Rows)
        {
            history.AddDriver(source, day, day, value);
        }

        return calendar.AveragedOverSteps(driver, series);
    }

    /// <summary>The UTC of day 0, without which a dated series is refused.</summary>
    private DateTime OriginFor(DatedSeries series)
    {
        string example = series.Values is [var first, ..] ? $", such as {first.Start:yyyy-MM-dd}" : "";
        return schedule.StartTime
            ?? throw new Place(settings.Path).Error(
                $"{RunKeys.StartTime.Name} is missing: expected the UTC of day 0{example}, since "
                    + $"{new Place(series.Path)} has dates");
    }

    /// <summary>A column of nothing but fillers leaves the quantity to the next file.</summary>
    private DatedSeries? InSolarWind(IndexKind kind) =>
        standIns?.Series.GetValueOrDefault(kind)
        ?? Array.Find(solarWind, file => file[kind] is { Values.Count: > 0 })?[kind];
}
