using Verb.Formats.Series;
using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>Finds the indices in a table by the names of its columns.</summary>
internal static class IndexColumns
{
    /// <summary>
    /// Of two columns of one kind, the first counts. <paramref name="kpTimesTen"/> is for a provider whose header does
    /// not say so.
    /// </summary>
    public static IndexFile Read(Table table, string format = "a table with a time column", bool kpTimesTen = false)
    {
        string[] plain = Array.ConvertAll(table.Names, name => string.Concat(Table.Words(name)));
        int[] eighths = [.. Enumerable.Range(1, 8).Select(i => Array.IndexOf(plain, $"kp{i}"))];
        if (!eighths.Contains(-1))
        {
            return ReadDays(table, eighths, celesTrak: plain.Contains("kpsum"));
        }

        int[] values = [.. table.ValueColumns];
        (int Column, IndexKind? Kind)[] columns =
            values is [var only] && plain[only] == ""
                ? [(only, IndexKind.Kp)]
                :
                [
                    .. values
                        .Select(column => (column, Kind: IndexKind.Named(table.Names[column])))
                        .Where(found => found.Kind is not null)
                        .DistinctBy(found => found.Kind),
                ];
        if (columns.Length == 0)
        {
            string found = Array.TrueForAll(plain, name => name == "")
                ? "no header"
                : string.Join(", ", values.Take(20).Select(column => table.Names[column]));
            throw table.Place.Error(
                $"expected a column named one of {string.Join(", ", IndexKind.All.Select(kind => kind.Name))}; found "
                    + $"{found}");
        }

        var file = new IndexFile(table.Place.File, format);
        foreach (
            (TableRow row, (DateTime start, TimeSpan length)) in table.Rows.Zip(
                DatedSeries.Intervals(table.Times(), TimeSpan.FromHours(3))))
        {
            foreach ((int column, IndexKind? kind) in columns)
            {
                double number =
                    kind != IndexKind.Kp ? table.Number(row, column)
                    : plain[column].StartsWith('h') ? IndexFile.HeldToNine(Kp(table, row, column))
                    : Kp(table, row, column);
                bool timesTen =
                    kind == IndexKind.Kp
                    && (
                        kpTimesTen
                        || plain[column].Contains("10", StringComparison.Ordinal)
                        || plain[column] == "kp1800");
                file.Add(kind!, start, length, kind!.Value(number, row.Place, timesTen), row.Place, IsForecast(row));
            }
        }

        return file;
    }

    private static IndexFile ReadDays(Table table, int[] eighths, bool celesTrak)
    {
        var file = new IndexFile(table.Place.File, celesTrak ? "CelesTrak CSV" : "a table with eight Kp a day");
        foreach ((TableRow row, DateTime day) in table.Rows.Zip(table.Times()))
        {
            file.AddKpOfDay(
                day.Date,
                eighths.Select(column => Kp(table, row, column)),
                row.Place,
                celesTrak,
                IsForecast(row));
        }

        return file;
    }

    private static double Kp(Table table, TableRow row, int column) =>
        row.Cells[column].Length == 2 && Number.TryParseKp(row.Cells[column], out double thirds)
            ? thirds
            : table.Number(row, column);

    /// <summary>The marks of CelesTrak and of SWPC.</summary>
    private static bool IsForecast(TableRow row) =>
        Array.Exists(row.Cells, cell => cell is "PRD" or "PRM" or "predicted" or "forecast");
}
