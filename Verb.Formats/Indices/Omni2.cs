using Verb.Formats.Series;
using Verb.Formats.Tables;

namespace Verb.Formats.Indices;

/// <summary>
/// The OMNI2 files of NASA's SPDF: 55 words, or 57 in the extended ones, from year, day of the year and hour on. The
/// files of daily and of 27-day means have the same words, and the hour 0 in every row.
/// </summary>
internal sealed class Omni2 : RecordFormat
{
    /// <summary>Words count from 1, as in omni2.text.</summary>
    private static readonly (int Word, IndexKind Kind)[] Layout =
    [
        (17, IndexKind.Bz),
        (24, IndexKind.Density),
        (25, IndexKind.Speed),
        (29, IndexKind.Pressure),
        (39, IndexKind.Kp),
        (41, IndexKind.Dst),
        (42, IndexKind.AE),
    ];

    private readonly List<(DateTime Start, double[] Values, Place Place)> rows = [];

    protected override string Name => "OMNI2";

    protected override bool Fits(Record record) => record.Words is { Length: 55 or 57 } words && IsYear(words[0]);

    protected override void Read(Record record, IndexFile file)
    {
        DateTime start =
            Dates.OfDayOfYear(record.Whole(record.Word(0)), record.Whole(record.Word(1)), record.Place)
            + record.Hours(2);
        double[] values = Array.ConvertAll(
            Layout,
            at => at.Kind.Value(record.Word(at.Word - 1), record.Place, timesTen: at.Kind == IndexKind.Kp));
        rows.Add((start, values, record.Place));
    }

    protected override void Finish(IndexFile file)
    {
        DateTime[] starts = [.. rows.Select(row => row.Start)];
        bool areMeansOfDays = starts[^1] > starts[0] && Array.TrueForAll(starts, start => start == start.Date);
        TimeSpan length = areMeansOfDays
            ? DatedSeries.Intervals(starts, TimeSpan.FromDays(1))[^1].Length
            : TimeSpan.FromHours(1);
        foreach ((DateTime start, double[] values, Place place) in rows)
        {
            foreach (((_, IndexKind kind), double value) in Layout.Zip(values))
            {
                file.Add(kind, start, length, value, place);
            }
        }
    }
}
