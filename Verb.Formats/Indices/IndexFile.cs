using Microsoft.Extensions.Logging;
using Verb.Formats.Series;
using Verb.Formats.Tables;

namespace Verb.Formats.Indices;

/// <summary>The indices in a file as its provider wrote it. The content tells the format.</summary>
[Experimental("VerbInternal")]
public sealed class IndexFile
{
    public const string Expected = "a file of GFZ, CelesTrak, OMNI, SWPC or Kyoto, or a CSV with a time column";

    private static readonly TimeSpan ThreeHours = TimeSpan.FromHours(3);

    private readonly Dictionary<IndexKind, DatedSeries> series = [];

    public IndexFile(string path, string format)
    {
        Path = path;
        Format = format;
    }

    public string Path { get; }

    public string Format { get; }

    /// <summary>The kinds that the file has a column for.</summary>
    public IEnumerable<IndexKind> Kinds => IndexKind.All.Where(series.ContainsKey);

    /// <summary>The columns that were not used.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>Where the file could mean something else than what was taken.</summary>
    public List<string> Warnings { get; } = [];

    public DatedSeries? this[IndexKind kind] => series.GetValueOrDefault(kind);

    /// <summary>Null for a file in none of the formats, such as rows of days and Kp.</summary>
    public static IndexFile? TryRead(string path, InputFolder folder)
    {
        IndexFile? file = OmniWebListing.FilesOf(path, folder) is var (listing, format)
            ? ParsedIndexFiles.Get([listing, format], () => OmniWebListing.Read(listing, format).WithPressure())
            : ParsedIndexFiles.Get([path], () => Parse(path)?.WithPressure());
        file?.Warnings.ForEach(warning => folder.Log.LogWarning("{Warning}", warning));
        return file;
    }

    public static IndexFile Read(string path, InputFolder folder) =>
        TryRead(path, folder) ?? throw new Place(path).Error($"found no dated rows: expected {Expected}");

    /// <summary>Adds a value that <see cref="IndexKind.Value"/> has judged.</summary>
    public void Add(IndexKind kind, DateTime start, TimeSpan length, double value, Place place, bool isForecast = false)
    {
        if (!series.TryGetValue(kind, out DatedSeries? values))
        {
            values = new DatedSeries(kind.Name, Path);
            series[kind] = values;
        }

        values.Add(start, length, value, place, isForecast);
    }

    /// <summary>Adds a day's three-hourly Kp from 00 UT, as written.</summary>
    public void AddKpOfDay(
        DateTime day,
        IEnumerable<double> numbers,
        Place place,
        bool timesTen = false,
        bool isForecast = false)
    {
        foreach ((int i, double number) in numbers.Index())
        {
            Add(
                IndexKind.Kp,
                day + i * ThreeHours,
                ThreeHours,
                IndexKind.Kp.Value(number, place, timesTen),
                place,
                isForecast);
        }
    }

    /// <summary>Hp30 and Hp60 are on the scale of Kp but go past 9, where no model of Kp holds.</summary>
    public static double HeldToNine(double hp) => hp is > 9 and < 20 ? 9 : hp;

    private static IndexFile? Parse(string path)
    {
        // The heading of ACE's lists looks like a table's, but names two columns "Day".
        if (SwpcAce.Of(path) is { } ace)
        {
            return RecordFormat.TryRead(path, [ace]);
        }

        return Table.Read(path) is { } table ? IndexColumns.Read(table) : RecordFormat.TryRead(path);
    }

    /// <summary>Derives the pressure where the file has only density and speed.</summary>
    private IndexFile WithPressure()
    {
        // OMNI's formula for hours without a measured share of helium: nPa from n in 1/cm³ and v in km/s.
        const double PressurePerNv2 = 2e-6;
        if (this[IndexKind.Pressure] is null
            && this[IndexKind.Density] is { } densities
            && this[IndexKind.Speed] is { } speeds)
        {
            var pairs = densities.Values.Join(speeds.Values, n => n.Start, v => v.Start, (n, v) => (n, v));
            foreach ((DatedValue n, DatedValue v) in pairs)
            {
                double pressure = PressurePerNv2 * n.Value * v.Value * v.Value;
                Add(IndexKind.Pressure, n.Start, n.End - n.Start, pressure, new Place(Path, n.Line), n.IsForecast);
            }
        }

        return this;
    }
}
