using Verb.Formats.Tables;

namespace Verb.Formats.Series;

/// <summary>A value that holds from its start up to its end.</summary>
[Experimental("VerbInternal")]
public readonly record struct DatedValue(DateTime Start, DateTime End, double Value, bool IsForecast, int Line);

/// <summary>One quantity of a dated file. A missing value has no entry, so it cannot become a driver.</summary>
[Experimental("VerbInternal")]
public sealed class DatedSeries(string name, string path)
{
    private DateTime latest = DateTime.MinValue;

    public string Name => name;

    public string Path => path;

    /// <summary>In order, and without overlap.</summary>
    public List<DatedValue> Values { get; } = [];

    /// <summary>
    /// The intervals of rows that give one time each. Their length is the usual spacing of the rows, and a time is the
    /// start of its interval, unless all lie midway between the multiples of that length, as 01:30 and 04:30 do.
    /// </summary>
    public static (DateTime Start, TimeSpan Length)[] Intervals(DateTime[] times, TimeSpan ofLoneRow)
    {
        long[] steps =
        [
            .. times.Zip(times.Skip(1), (before, after) => (after - before).Ticks).Where(step => step > 0).Order(),
        ];
        var usual = new TimeSpan(steps.Length == 0 ? ofLoneRow.Ticks : steps[(steps.Length - 1) / 2]);
        TimeSpan lead =
            TimeSpan.TicksPerDay % usual.Ticks == 0
            && Array.TrueForAll(times, time => time.Ticks % usual.Ticks * 2 == usual.Ticks)
                ? usual / 2
                : TimeSpan.Zero;
        return
        [
            .. times.Select(
                (time, i) =>
                    (
                        time - lead,
                        i + 1 < times.Length && times[i + 1] > time && times[i + 1] - time < 1.5 * usual
                            ? times[i + 1] - time
                            : usual)),
        ];
    }

    /// <summary>A column of a table; <paramref name="value"/> gives NaN for a row that has none.</summary>
    public static DatedSeries Of(string name, Table table, Func<TableRow, double> value)
    {
        var series = new DatedSeries(name, table.Place.File);
        foreach (
            (TableRow row, (DateTime start, TimeSpan length)) in table.Rows.Zip(
                Intervals(table.Times(), TimeSpan.FromDays(1))))
        {
            series.Add(start, length, value(row), row.Place);
        }

        return series;
    }

    /// <summary>
    /// Adds the next value, or NaN for a missing one. A repeated row, as where two downloads were joined, counts once.
    /// </summary>
    public void Add(DateTime start, TimeSpan length, double value, Place place, bool isForecast = false)
    {
        if (start < latest)
        {
            throw place.Error($"time runs backwards, from {Dates.Format(latest)} to {Dates.Format(start)}");
        }

        latest = start;
        if (double.IsNaN(value))
        {
            return;
        }

        if (Values is [.., var same] && same.Start == start)
        {
            if (same.Value != value)
            {
                throw place.Error(
                    $"{name} at {Dates.Format(start)} is given twice, as {same.Value:G6} and as {value:G6}");
            }

            return;
        }

        if (Values is [.., var last] && last.End > start)
        {
            Values[^1] = last with { End = start };
        }

        Values.Add(new DatedValue(start, start + length, value, isForecast, place.Line));
    }
}
