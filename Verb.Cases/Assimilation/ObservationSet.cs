using Microsoft.Extensions.Logging;
using Verb.Cases.Belt;
using Verb.Cases.Resuming;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Observations;
using Verb.Formats.Stored;

namespace Verb.Cases.Assimilation;

/// <summary>The observations of a case, by the step at whose end each counts. It is immutable once made.</summary>
internal sealed class ObservationSet
{
    /// <summary>The L of a file without that column.</summary>
    public const double GeostationaryL = 6.6;

    /// <summary>The share of a step by which rounding may move a time.</summary>
    private const double Rounding = 1e-6;

    /// <summary>A file without observations for this long gets a warning.</summary>
    private const double LongGapDays = 14;

    private readonly Schedule schedule;
    private readonly StoredGrid grid;
    private readonly ILogger log;
    private readonly bool isForecast;
    private readonly int lastStep;
    private readonly ILookup<int, Datum> byStep;

    /// <summary>Those of channels that come more than once. Along an orbit none does, and all would not fit.</summary>
    private readonly Dictionary<Channel, Detector> detectors = [];

    /// <summary>Reads the files, and leaves out whatever was not complete by a forecast's step of issue.</summary>
    public ObservationSet(BeltInput input, int? issueStep)
    {
        schedule = input.Schedule;
        grid = StoredGrid.Of(input.Grid);
        log = input.Folder.Log;
        isForecast = issueStep is not null;
        lastStep = issueStep ?? schedule.LastStep;
        List<Datum> all = [];
        HashSet<string> paths = [];
        foreach (IniEntry entry in input.Settings.All(AssimilationKeys.Observations))
        {
            string path = input.Folder.Find(entry);
            if (!paths.Add(path))
            {
                throw entry.Error("this file is named twice, and would count twice");
            }

            IEnumerable<string> columns = input.Settings.All(AssimilationKeys.Column).Select(stated => stated.Value);
            var file = RatedObservations.Read(path, columns, log);
            Datum[] rows = [.. Placed(file, input.Settings)];
            Datum[] usable = Usable(file.Place, rows);
            Note(input.History, path, paths.Count, rows, usable);
            all.AddRange(usable);
        }

        Count = all.Count;

        // The order within a step changes only the rounding, but even that must not depend on the order of the rows.
        byStep = all.OrderBy(datum => (datum.Day, datum.Channel.L, datum.Channel.EnergyMeV, datum.Channel.AngleDegrees))
            .ThenBy(datum => datum.Flux)
            .ToLookup(StepOf);
    }

    public int Count { get; }

    public IEnumerable<Datum> At(int step) => byStep[step];

    public Detector DetectorOf(Channel channel) => detectors.GetValueOrDefault(channel) ?? new Detector(grid, channel);

    /// <summary>
    /// In a forecast an instant between two steps waits for the later one. The time of issue itself then counts as the
    /// future, on whichever side of it the files are cut.
    /// </summary>
    private int StepOf(Datum datum)
    {
        double steps = (datum.Day - schedule.OriginDay) / schedule.StepDays;
        double step =
            isForecast && !datum.IsDailyMean ? Math.Floor(steps + Rounding) + 1 : Math.Ceiling(steps - Rounding);
        return (int)Math.Clamp(step, schedule.FirstStep, int.MaxValue);
    }

    private bool StartsBeforeRun(Datum datum) =>
        datum.Day - (datum.IsDailyMean ? 1 : 0) < schedule.StartDay - Rounding * schedule.StepDays;

    private IEnumerable<Datum> Placed(RatedObservations file, Settings settings)
    {
        DateTime origin = file.CountsDays
            ? ObservationFile.DayZero
            : schedule.StartTime
                ?? throw new Place(settings.Path).Error(
                    $"{RunKeys.StartTime.Name} is missing: expected the UTC of day 0, since {file.Place} has dates");
        bool lacksL = double.IsNaN(file.Rows[0].Observation.Channel.L);
        if (lacksL)
        {
            log.LogInformation(
                "{Place}: no column of L; assimilating at L = {L}, the geostationary orbit",
                file.Place,
                GeostationaryL);
        }

        return file.Rows.Select(row => new Datum(
            (row.Observation.Time - origin).TotalDays + row.Observation.Days,
            row.Observation.Days > 0,
            lacksL ? row.Observation.Channel with { L = GeostationaryL } : row.Observation.Channel,
            row.Observation.Flux,
            row.Error,
            row.Place));
    }

    /// <summary>Those within the run and on the grid. A file that can never give any is refused.</summary>
    private Datum[] Usable(Place file, Datum[] rows)
    {
        Datum[] inTime = Array.FindAll(rows, datum => !StartsBeforeRun(datum) && StepOf(datum) <= lastStep);
        if (inTime is [])
        {
            string miss =
                "the observations cover "
                    + $"{schedule.When(rows.Min(datum => datum.Day - (datum.IsDailyMean ? 1 : 0)))} to "
                + $"{schedule.When(rows.Max(datum => datum.Day))}, and none lies within "
                + $"{schedule.When(schedule.StartDay)} to {schedule.When(schedule.DayOf(lastStep))}";
            if (Array.TrueForAll(rows, StartsBeforeRun))
            {
                throw file.Error($"{miss}: expected some within the run");
            }

            log.LogWarning("{Place}: {Miss}, so nothing of this file is assimilated", file, miss);
            return [];
        }

        HashSet<Channel> offGrid = [];
        foreach ((Channel channel, int count) in inTime.CountBy(datum => datum.Channel))
        {
            Detector detector = DetectorOf(channel);
            if (!detector.IsOnGrid)
            {
                offGrid.Add(channel);
            }
            else if (count > 1)
            {
                detectors[channel] = detector;
            }
        }

        Datum[] usable = Array.FindAll(inTime, datum => !offGrid.Contains(datum.Channel));
        if (usable is [])
        {
            throw inTime[0]
                .Place.Error(
                    $"expected observations on the grid, which has {grid.Extent}; the first is at {inTime[0].Channel}");
        }

        if (Array.Find(inTime, datum => offGrid.Contains(datum.Channel)) is { } first)
        {
            log.LogWarning(
                "{Place}: {Count} observations lie off the grid, and are left out; the first is at {Channel}",
                first.Place,
                inTime.Length - usable.Length,
                first.Channel);
        }

        WarnOfGaps(file, usable);
        return usable;
    }

    private void WarnOfGaps(Place file, Datum[] usable)
    {
        double[] days = [schedule.StartDay, .. usable.Select(datum => datum.Day).Order(), schedule.DayOf(lastStep)];
        (double From, double To)[] gaps =
        [
            .. days.Zip(days.Skip(1)).Where(gap => gap.Second - gap.First >= LongGapDays),
        ];
        if (gaps.Length > 0)
        {
            (double from, double to) = gaps.MaxBy(gap => gap.To - gap.From);
            log.LogWarning(
                "{Place}: no observations for {Days:F0} days, from {From} to {To}{Others}; the model goes on without "
                    + "them, and its uncertainty grows",
                file,
                to - from,
                schedule.When(from),
                schedule.When(to),
                gaps.Length > 1 ? $", the longest of {gaps.Length} such gaps" : "");
        }
    }

    private void Note(InputHistory history, string path, int number, Datum[] rows, Datum[] usable)
    {
        InputHistory.Source source = history.SourceOf($"observations {number}", path);
        source.MayLackStepsUpTo = rows.Min(StepOf);
        foreach (Datum datum in usable)
        {
            Channel channel = datum.Channel;
            source.Add(
                StepOf(datum),
                datum.Day,
                datum.IsDailyMean ? 1 : 0,
                channel.L,
                channel.IsIntegral ? -channel.EnergyMeV : channel.EnergyMeV,
                channel.AngleDegrees ?? -1,
                datum.Flux,
                double.IsNaN(datum.StatedError) ? 0 : datum.StatedError);
        }
    }
}
