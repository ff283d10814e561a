using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Formats.Text;

namespace Verb.Formats.Series;

/// <summary>Reads files whose rows start with a time in days.</summary>
[Experimental("VerbInternal")]
public static class SeriesFile
{
    /// <summary>
    /// Rows of time and value that cover the whole run. They are joined by straight lines, unless they are the ends of
    /// the steps: then each holds over its step, which the log is told.
    /// </summary>
    public static TimeSeries Read(string path, Quantity quantity, Period period, ILogger? log = null) =>
        ReadColumns(path, quantity, period, 1, log)[0];

    /// <summary>
    /// Whether the file starts with a row of just two numbers. It spares the plain case the search for dates.
    /// </summary>
    public static bool CountsDays(string path) =>
        LineReader
            .Start(path, 256)
            .Split(['\r', '\n'])[0]
            .Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
            is [var day, var value]
        && Number.TryParse(day, out _)
        && Number.TryParseKp(value, out _);

    /// <summary>As <see cref="Read"/>, for rows that all have one value, or all have <paramref name="most"/>.</summary>
    public static TimeSeries[] ReadColumns(string path, Quantity quantity, Period period, int most, ILogger? log = null)
    {
        List<double> days = [];
        List<double>[] columns = [];
        Place first = default;
        Place last = default;
        foreach ((double day, Row row) in TimedRows(path))
        {
            if (days.Count == 0)
            {
                first = row.Place;
                columns = [.. Enumerable.Range(0, row.Cells.Length > 2 ? most : 1).Select(_ => new List<double>())];
            }

            RequireValues(row, columns.Length);
            for (int i = 0; i < columns.Length; i++)
            {
                columns[i].Add(quantity.Read(row, i + 1));
            }

            days.Add(day);
            last = row.Place;
        }

        period.RequireCovered(days[0], first, days[^1], last);
        bool holds = period.AreStepEnds(days);
        if (holds && days.Count > 1)
        {
            log?.LogInformation(
                "{Place}: the rows are the ends of the steps, so each holds over its step",
                new Place(path));
        }

        double[] times = holds ? period.StepStarts(days.Count) : [.. days];
        return Array.ConvertAll(columns, values => new TimeSeries(times, [.. values], holds));
    }

    /// <summary>Rows of time and value that each hold until the next, as a function of the day.</summary>
    public static Func<double, double> ReadHeld(string path, Quantity quantity, Period period, double beforeFirst)
    {
        List<double> times = [];
        List<double> values = [beforeFirst];
        foreach ((double day, Row row) in TimedRows(path))
        {
            RequireValues(row, 1);
            times.Add(day);
            values.Add(quantity.Read(row, 1));
        }

        double[] days = [.. times];
        return day => values[period.RowAt(days, day) + 1];
    }

    /// <summary>At least one row, with times that never fall.</summary>
    public static IEnumerable<(double Day, Row Row)> TimedRows(string path)
    {
        double? before = null;
        foreach (Row row in Row.ReadData(path))
        {
            double day = row.Number(0, "a time in days");
            if (day < before)
            {
                throw row.Place.Error($"time runs backwards, from {before} to {day}");
            }

            before = day;
            yield return (day, row);
        }

        if (before is null)
        {
            throw new Place(path).Error("expected rows that start with a time in days, found none");
        }
    }

    public static void RequireValues(Row row, int count)
    {
        if (row.Cells.Length != count + 1)
        {
            throw row.Place.Error(
                $"expected {count + 1} columns, a time in days and {(count == 1 ? "one value" : $"{count} values")}, "
                    + $"found {row.Cells.Length}");
        }
    }
}
