using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Verb.Formats;

namespace Verb.Analysis.Sweeps.Storage;

/// <summary>summary.csv: a row for each member.</summary>
internal static class SummaryFile
{
    public static void Write(
        SweepFolder folder,
        SweepPlan plan,
        IEnumerable<(Member Member, MemberState State)> rows) =>
        Write(folder.SummaryPath, Table(plan, rows));

    /// <summary>Any table, whole or not at all, with no cell that a spreadsheet would run.</summary>
    public static void Write(string path, IEnumerable<string[]> table)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = cell => cell.Field!.Any(letter => letter is ',' or ';' or '"' or < ' '),
        };
        WholeFile.Replace(path, file =>
        {
            using var csv = new CsvWriter(new StreamWriter(file, leaveOpen: true), format);
            foreach (string[] cells in table)
            {
                Array.ForEach(cells, cell => csv.WriteField(AsText(cell)));
                csv.NextRecord();
            }
        });
    }

    /// <summary>The header and the rows. There is a column of names only when a member has one.</summary>
    private static IEnumerable<string[]> Table(SweepPlan plan, IEnumerable<(Member Member, MemberState State)> rows)
    {
        bool named = Array.Exists(plan.Members, member => member.Name != "");
        string[] IfNamed(string cell) => named ? [cell] : [];
        string[] columns = Measures.Columns(plan);
        yield return ["member", .. IfNamed("name"), .. plan.Keys, "status", "seconds", .. columns, "message"];
        foreach ((Member member, MemberState state) in rows)
        {
            bool isMeasured = state.Measures == plan.Measures && state.Measured.Length == columns.Length;
            yield return
            [
                SweepFolder.NameOf(member),
                .. IfNamed(member.Name),
                .. member.Values,
                state.Status.ToString().ToLowerInvariant(),
                state.Seconds > 0 ? $"{state.Seconds:F3}" : "",
                .. isMeasured ? state.Measured : Array.ConvertAll(columns, _ => ""),
                state.Message.ReplaceLineEndings(" "),
            ];
        }
    }

    /// <summary>
    /// An apostrophe keeps a spreadsheet from running a cell as a formula. A number with a sign needs none.
    /// </summary>
    private static string AsText(string cell) =>
        cell.TrimStart() is ['=' or '+' or '-' or '@', ..]
        && !(
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number))
            ? $"'{cell}"
            : cell;
}
