using Verb.Cases.Belt.Driving;
using Verb.Formats;
using Verb.Formats.Indices;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Series;

namespace Verb.Cases.Forecasting;

/// <summary>All that the index files of a case hold: what was observed, and any forecast of Kp.</summary>
internal sealed class ObservedDrivers
{
    /// <summary>Reads the files. No hour from <paramref name="hours"/> after the start on is kept.</summary>
    public ObservedDrivers(Settings settings, InputFolder folder, DateTime start, int hours)
    {
        RefuseWhatCannotBeContinued(settings);
        Start = start;
        IndexFile[] wind =
        [
            .. settings.All(DriverKeys.SolarWind).Select(entry => IndexFile.Read(folder.Find(entry), folder)),
        ];
        IndexFile[] ofKp = UsesKpFile(settings) ? [KpFile(settings.Get(DriverKeys.Kp.File), folder)] : wind;
        Paths = [.. ofKp.Union(wind).Select(file => file.Path)];
        Histories =
        [
            .. from kind in IndexKind.All
            let series = Joined(kind == IndexKind.Kp ? ofKp : wind, kind)
            where series is not null
            select new DriverHistory(kind, series, start, hours),
        ];
        if (settings.Has(AssimilationKeys.KpForecast))
        {
            KpForecast = KpForecastFile.Read(folder.Find(settings.Get(AssimilationKeys.KpForecast)), folder);
        }
        else if (ofKp.Select(file => file[IndexKind.Kp]).FirstOrDefault(series => series is not null) is { } kp)
        {
            KpForecast = KpForecastFile.MarkedIn(kp);
        }
    }

    public DateTime Start { get; }

    public string[] Paths { get; }

    /// <summary>Of each quantity that has a value; Kp's comes first.</summary>
    public DriverHistory[] Histories { get; }

    public KpForecastFile? KpForecast { get; }

    public IndexSet SetOf(IEnumerable<(IndexKind Kind, DatedSeries Series)> series) =>
        new(series.ToDictionary(), Paths);

    private static bool UsesKpFile(Settings settings) =>
        settings.Has(DriverKeys.Kp.File)
        && !(settings.Has(DriverKeys.Kp.Use) && settings.Get(DriverKeys.Kp.Use) != DriverSource.File);

    private static IndexFile KpFile(IniEntry entry, InputFolder folder)
    {
        string path = folder.Find(entry);
        return
            !SeriesFile.CountsDays(path)
            && IndexFile.TryRead(path, folder) is { } file
            && file[IndexKind.Kp] is not null
            ? file
            : throw entry.Error($"a forecast needs Kp with dates: expected {IndexFile.Expected}");
    }

    /// <summary>
    /// Such a file could hold what was observed after the issue, and nothing says how it would go on.
    /// </summary>
    private static void RefuseWhatCannotBeContinued(Settings settings)
    {
        Key[] files = [DriverKeys.Bf.File, DriverKeys.Seed.File, DriverKeys.Lpp.File, LossKeys.LmpFile];
        IEnumerable<Key> lists = BoundaryKeys
            .Axes.SelectMany(axis => (FaceKeys[])[axis.Lower, axis.Upper])
            .Select(face => face.Type)
            .Where(type => settings.Get(type) == BoundaryType.List);
        if (files.Where(settings.Has).Concat(lists).FirstOrDefault() is { } key)
        {
            throw settings
                .Entry(key)
                .Error(
                    "a forecast cannot continue this series past the time of issue: expected a model in its place. A "
                        + $"measured flux goes into {AssimilationKeys.Observations.Name}");
        }
    }

    /// <summary>
    /// The observed values of the first file, and those of each later file at the times that are still empty. So a file
    /// of the last days can carry on an archive. Null if there are none.
    /// </summary>
    private static DatedSeries? Joined(IndexFile[] files, IndexKind kind)
    {
        var byStart = Comparer<DatedValue>.Create((a, b) => a.Start.CompareTo(b.Start));
        DatedSeries? joined = null;
        foreach (DatedSeries series in files.Select(file => file[kind]).OfType<DatedSeries>())
        {
            List<DatedValue> added = series.Values.FindAll(value => !value.IsForecast && !Overlaps(value));
            if (added.Count > 0)
            {
                joined ??= new DatedSeries(kind.Name, series.Path);
                joined.Values.AddRange(
                    joined.Path == series.Path ? added : added.Select(value => value with { Line = 0 }));
                joined.Values.Sort(byStart);
            }
        }

        return joined;

        bool Overlaps(DatedValue value)
        {
            if (joined?.Values is not { } known)
            {
                return false;
            }

            int next = ~known.BinarySearch(value, byStart);
            return next < 0
                || (next > 0 && known[next - 1].End > value.Start)
                || (next < known.Count && known[next].Start < value.End);
        }
    }
}
