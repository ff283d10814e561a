using Microsoft.Extensions.Logging;
using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

internal enum ErrorUnit
{
    OfValue,
    Percent,
    Dex,
}

/// <summary>
/// A column of standard deviations: error, error_percent or error_dex, or such a word beside the name of one value's
/// column, as in j_460keV_err.
/// </summary>
internal sealed record ErrorColumn(int Index, ErrorUnit Unit)
{
    private static readonly string[] ErrorWords = ["err", "error", "unc", "uncertainty", "sigma", "std"];
    private static readonly string[] UnitWords = ["dex", "percent", "pct"];

    /// <summary>The errors of a column of values; null when it has none.</summary>
    /// <param name="table">The file.</param>
    /// <param name="values">The place of the values.</param>
    /// <param name="isOnly">Whether they are the only ones. If not, an error in their unit has to name them.</param>
    public static ErrorColumn? Of(Table table, int values, bool isOnly)
    {
        string[] name = Table.Words(table.Names[values]);
        ErrorColumn? Named(string[] words) =>
            All(table).FirstOrDefault(column => SubjectOf(table.Names[column.Index]).SequenceEqual(words));
        return Named(name) ?? (Named([]) is { } common && (isOnly || common.Unit != ErrorUnit.OfValue) ? common : null);
    }

    /// <summary>Tells the log how each column of errors was understood, and of those that were not.</summary>
    public static void Describe(Table table, ErrorColumn[] used, ILogger log)
    {
        if (All(table).Except(used).FirstOrDefault() is { } unused)
        {
            log.LogWarning(
                "{Place}: {Name} is not used: expected error_dex, error_percent, or the name of one column of values "
                    + "with _error after it",
                table.Place,
                table.Names[unused.Index]);
        }

        foreach (IGrouping<ErrorUnit, ErrorColumn> alike in used.Distinct().GroupBy(column => column.Unit))
        {
            log.LogInformation(
                "{Place}: taking {Names} as one standard deviation, in {Unit}",
                table.Place,
                string.Join(", ", alike.Select(column => table.Names[column.Index])),
                alike.Key == ErrorUnit.OfValue ? "the unit of the values" : alike.Key.ToString().ToLowerInvariant());
        }
    }

    /// <summary>The standard deviation of the logarithm of a row's value; NaN for a blank or a filler.</summary>
    public double Read(Table table, TableRow row, double value, double? logBase = null)
    {
        double error = table.Number(row, Index);
        if (error == 0)
        {
            throw table.Error(row, Index, "expected an error above 0, or nothing");
        }

        if (!(error is > 0 and < 1e30))
        {
            return double.NaN;
        }

        return Unit switch
        {
            ErrorUnit.Dex => error * Math.Log(10),
            ErrorUnit.Percent => double.LogP1(error / 100),
            _ when logBase is { } ofLogarithm => error * Math.Log(ofLogarithm),
            _ => double.LogP1(error / value),
        };
    }

    private static IEnumerable<string> SubjectOf(string name) =>
        Table.Words(name).Where(word => !ErrorWords.Contains(word) && !UnitWords.Contains(word));

    private static IEnumerable<ErrorColumn> All(Table table) =>
        from column in table.ValueColumns
        where Table.Words(table.Names[column]).Any(ErrorWords.Contains)
        select new ErrorColumn(column, UnitOf(table.Names[column]));

    private static ErrorUnit UnitOf(string name)
    {
        string[] words = Table.Words(name);
        if (words.Contains("dex"))
        {
            return ErrorUnit.Dex;
        }

        return name.Contains('%') || words.Any(UnitWords.Contains) ? ErrorUnit.Percent : ErrorUnit.OfValue;
    }
}
