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
        IEnumerable<(Member Member, MemberState State)> rows
    ) =>
        WholeFile.Replace(
            folder.SummaryPath,
            file =>
            {
                var format = new CsvConfiguration(CultureInfo.InvariantCulture)
                {
                    NewLine = "\n",
                    ShouldQuote = cell => cell.Field!.Any(letter => letter is ',' or ';' or '"' or < ' '),
                };
                using var csv = new CsvWriter(new StreamWriter(file), format);
                bool named = Array.Exists(plan.Members, member => member.Name != "");
                string[] columns = Measures.Columns(plan);
                void Row(
                    string member,
                    string name,
                    string[] values,
                    string status,
                    string seconds,
                    string[] measured,
                    string message)
                {
                    string[] cells =
                    [
                        member,
                        .. named ? [name] : (string[])[],
                        .. values,
                        status,
                        seconds,
                        .. measured,
                        message,
                    ];
                    Array.ForEach(cells, cell => csv.WriteField(AsText(cell)));
                    csv.NextRecord();
                }

                Row("member", "name", plan.Keys, "status", "seconds", columns, "message");
                foreach ((Member member, MemberState state) in rows)
                {
                    Row(
                        SweepFolder.NameOf(member),
                        member.Name,
                        member.Values,
                        state.Status.ToString().ToLowerInvariant(),
                        state.Seconds > 0 ? $"{state.Seconds:F3}" : "",
                        state.Measures == plan.Measures && state.Measured.Length == columns.Length
                            ? state.Measured
                            : Array.ConvertAll(columns, _ => ""),
                        state.Message.ReplaceLineEndings(" "));
                }
            });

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
