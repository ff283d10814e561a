using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Indices;
using Verb.Formats.Series;
using Verb.Formats.Tables;

namespace Verb.App.Commands;

/// <summary><c>verb indices</c>: prints what was understood of an index file, as CSV.</summary>
internal static class IndicesCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("FILE") { Description = $"Indices: {IndexFile.Expected}" };
        var period = new PeriodOptions();
        var forecast = new Option<bool>("--forecast") { Description = "Print forecast rows too" };
        var command = new Command("indices", "Print the indices in a file as CSV")
        {
            path,
            period.From,
            period.To,
            forecast,
        };
        command.SetAction(parsed =>
        {
            (DateTime from, DateTime to) = period.Read(parsed);
            using var log = new CommandLog(terminal.Error.WriteLine, LogLevel.Information);
            var folder = new InputFolder(Environment.CurrentDirectory, log);
            var file = IndexFile.Read(folder.Find(parsed.GetRequiredValue(path), Place.CommandLine), folder);
            IndexKind[] kinds = [.. file.Kinds];
            bool withForecast = parsed.GetValue(forecast);
            List<DatedValue>[] columns = Array.ConvertAll(
                kinds,
                kind => file[kind]!.Values.FindAll(value => value.End > from && value.Start < to));
            bool leftOut = !withForecast && columns.Sum(column => column.RemoveAll(value => value.IsForecast)) > 0;
            int rows = Print(kinds, columns, terminal.Out);
            terminal.Error.WriteLine(
                $"{new Place(file.Path)}: {file.Format}; {rows} rows{(leftOut ? "; --forecast adds its forecast" : "")}"
            );
            if (file.LeftOut.Count > 0)
            {
                log.LogInformation("Columns that are left out: {Names}", string.Join(", ", file.LeftOut));
            }

            return ExitCode.Done;
        });
        return command;
    }

    /// <summary>A row for each interval that has any value, under the time of its start.</summary>
    private static int Print(IndexKind[] kinds, List<DatedValue>[] columns, TextWriter output)
    {
        output.WriteLine(string.Join(',', ["time", .. kinds.Select(kind => kind.Column)]));
        DateTime[] starts = [.. columns.SelectMany(column => column.Select(value => value.Start)).Distinct().Order()];
        int[] next = new int[columns.Length];
        foreach (DateTime start in starts)
        {
            IEnumerable<string> cells = columns.Select(
                (column, i) =>
                    next[i] < column.Count && column[next[i]].Start == start
                        ? $"{column[next[i]++].Value + 0.0:0.###}"
                        : "");
            output.WriteLine($"{Dates.Format(start)},{string.Join(',', cells)}");
        }

        return starts.Length;
    }
}
