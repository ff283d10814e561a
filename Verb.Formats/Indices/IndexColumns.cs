using System.Text.RegularExpressions;
using Verb.Formats.Series;
using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>Finds the indices in a table by the names of its columns.</summary>
internal static partial class IndexColumns
{
    private const int MostNamed = 20;

    /// <summary>
    /// Of two columns of one kind, the first counts. <paramref name="kpTimesTen"/> is for a provider whose header does
    /// not say so.
    /// </summary>
    public static IndexFile Read(Table table, string format = "a table with a time column", bool kpTimesTen = false)
    {
        table = table with { Rows = RowsThatCount(table) };
        string[] plain = Array.ConvertAll(table.Names, name => string.Concat(Table.Words(name)));
        int[] eighths = [.. Enumerable.Range(1, 8).Select(i => Array.IndexOf(plain, $"kp{i}"))];
        bool isEnsemble =
            plain.Contains("kp0") || plain.Contains("kp9") || table.Times().Any(time => time != time.Date);
        if (!eighths.Contains(-1) && !isEnsemble)
        {
            return ReadDays(table, eighths, celesTrak: plain.Contains("kpsum"));
        }

        (int Column, IndexKind Kind)[] columns = ColumnsOf(table, plain);
        var file = new IndexFile(table.Place.File, format);
        file.LeftOut.AddRange(
            table.ValueColumns.Except(columns.Select(used => used.Column)).Select(column => table.Names[column]));
        file.Warnings.AddRange(table.Warnings);
        var intervals = DatedSeries.Intervals(table.Times(), TimeSpan.FromHours(3));
        foreach ((int column, IndexKind kind) in columns)
        {
            bool isKp = kind == IndexKind.Kp;
            bool isHp = isKp && plain[column].StartsWith('h');
            bool timesTen =
                isKp
                && (kpTimesTen || plain[column].Contains("10", StringComparison.Ordinal) || plain[column] == "kp1800");
            foreach ((TableRow row, (DateTime start, TimeSpan length)) in table.Rows.Zip(intervals))
            {
                double number = isKp ? Kp(table, row, column) : table.Number(row, column);
                double value = kind.Value(isHp ? IndexFile.HeldToNine(number) : number, row.Place, timesTen);
                file.Add(kind, start, length, value, row.Place, IsForecast(row));
            }

            if (isKp && !timesTen)
            {
                WarnOfTenths(table, [column], file);
            }
        }

        WarnOfEstimates(table, file);
        return file;
    }

    /// <summary>
    /// The rows in order of time. SWPC's real-time files are newest first, with a row for each spacecraft, of which
    /// the active one counts. A leap second has no room in the calendar, and the second before it holds through it.
    /// </summary>
    private static List<TableRow> RowsThatCount(Table table)
    {
        int active = Array.FindIndex(table.Names, name => name.Equals("active", StringComparison.OrdinalIgnoreCase));
        List<TableRow> rows = table.Rows.FindAll(row =>
            (active < 0 || !row.Cells[active].Equals("false", StringComparison.OrdinalIgnoreCase))
            && !Array.Exists(row.Cells, Dates.IsLeapSecond));
        if (rows is [])
        {
            throw table.Place.Error("expected a row of an active spacecraft, found none");
        }

        // Two rows in the wrong order may be a slip, unless a program wrote them.
        DateTime[] times = table.Clock.Read(rows);
        if ((rows.Count > 2 || active >= 0) && times.Zip(times.Skip(1)).All(pair => pair.First >= pair.Second))
        {
            rows.Reverse();
        }

        return rows;
    }

    private static (int Column, IndexKind Kind)[] ColumnsOf(Table table, string[] plain)
    {
        int[] values = [.. table.ValueColumns];
        if (values is [var only] && plain[only] == "")
        {
            return [(only, IndexKind.Kp)];
        }

        // Kp_10 alone is Kp times ten; beside other numbered columns it is a member like them.
        int[] members = Array.FindAll(values, column => Member().IsMatch(table.Names[column]));
        members = members is [var one] && (plain[one] is "kp10" or "kp1800") ? [] : members;

        // SWPC's file of minutes has the rounded kp_index before estimated_kp.
        bool hasFiner = plain.Contains("estimatedkp");
        (int, IndexKind)[] columns =
        [
            .. (
                from column in values.Except(members)
                where !(hasFiner && plain[column] is "kpindex" or "kp")
                let kind = IndexKind.Named(table.Names[column])
                where kind is not null
                select (Column: column, Kind: kind)
            ).DistinctBy(found => found.Kind),
        ];
        if (columns is [] && members is [var member, ..])
        {
            throw table.Place.Error(
                $"{table.Names[member]} is a member of an ensemble, not the index: expected a column named Kp or Hp30. "
                    + "verb forecast takes an ensemble as it is");
        }

        if (columns is [])
        {
            string found = Array.TrueForAll(plain, name => name == "")
                ? "no header"
                : string.Join(", ", values.Take(MostNamed).Select(column => table.Names[column]));
            string kinds = string.Join(", ", IndexKind.All.Select(kind => kind.Name));
            throw table.Place.Error($"expected a column named one of {kinds}; found {found}");
        }

        return columns;
    }

    private static IndexFile ReadDays(Table table, int[] eighths, bool celesTrak)
    {
        var file = new IndexFile(table.Place.File, celesTrak ? "CelesTrak CSV" : "a table with eight Kp a day");
        file.Warnings.AddRange(table.Warnings);
        foreach ((TableRow row, DateTime day) in table.Rows.Zip(table.Times()))
        {
            IEnumerable<double> numbers = eighths.Select(column => Kp(table, row, column));
            file.AddKpOfDay(day.Date, numbers, row.Place, celesTrak, IsForecast(row));
        }

        if (!celesTrak)
        {
            WarnOfTenths(table, eighths, file);
        }

        return file;
    }

    /// <summary>In tenths, a quiet spell has only 0, 3 and 7, which are all valid Kp too.</summary>
    private static void WarnOfTenths(Table table, int[] columns, IndexFile file)
    {
        double[] numbers =
        [
            .. table
                .Rows.SelectMany(row => columns.Select(column => Kp(table, row, column)))
                .Where(number => !IndexKind.Kp.IsFiller(number))
                .Distinct(),
        ];
        if (numbers.All(number => number is 0 or 3 or 7) && (numbers.Contains(7) || numbers.Length > 1))
        {
            file.Warnings.Add(
                $"{table.Place}: Kp is only 0, 3 or 7, as it would be in tenths; it is taken as it stands. For tenths, "
                    + "name the column Kp*10");
        }
    }

    private static void WarnOfEstimates(Table table, IndexFile file)
    {
        List<TableRow> estimated = table.Rows.FindAll(row => row.Cells.Contains("estimated"));
        if (estimated is not [])
        {
            file.Warnings.Add(
                $"{table.Place}: {estimated.Count} of the rows, from {Dates.Format(table.Clock.Read(estimated)[0])}, "
                    + "are "
                    + "marked as estimated, not observed; they are used as they stand");
        }
    }

    private static double Kp(Table table, TableRow row, int column) =>
        row.Cells[column].Length == 2 && Number.TryParseKp(row.Cells[column], out double thirds)
            ? thirds
            : table.Number(row, column);

    /// <summary>The marks of CelesTrak and of SWPC.</summary>
    private static bool IsForecast(TableRow row) =>
        Array.Exists(row.Cells, cell => cell is "PRD" or "PRM" or "predicted" or "forecast");

    [GeneratedRegex(@"^(kp[-_ .]?|hp[36]0[-_ .])(m|member_?)?[0-9]{1,4}$", RegexOptions.IgnoreCase)]
    private static partial Regex Member();
}
