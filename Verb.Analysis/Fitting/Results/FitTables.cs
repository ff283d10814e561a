using System.Text;
using Verb.Analysis.Scoring;
using Verb.Analysis.Sweeps.Storage;
using Verb.Formats;

namespace Verb.Analysis.Fitting.Results;

/// <summary>The result of a fit as files of text.</summary>
[Experimental("VerbInternal")]
public static class FitTables
{
    public static void Write(FitResult result, string folder)
    {
        string settings = string.Concat(result.Values.Select(value => $"{value.Key} = {value.Value}\n"));
        WholeFile.Replace(Path.Combine(folder, "fitted.txt"), file => file.Write(Encoding.UTF8.GetBytes(settings)));
        SummaryFile.Write(Path.Combine(folder, "values.csv"), Values(result));
        SummaryFile.Write(Path.Combine(folder, "correlations.csv"), Correlations(result));
        SummaryFile.Write(Path.Combine(folder, "scores.csv"), Scores(result));
    }

    /// <summary>Each score that a file has, under the name of its period.</summary>
    public static IEnumerable<(string Period, Score Score)> Periods(FitScores scores)
    {
        yield return ("start", scores.Start);
        yield return ("fitted", scores.Fitted);
        if (scores.HeldOut is { } later)
        {
            yield return ("held-out", later);
        }
    }

    private static IEnumerable<string[]> Values(FitResult result)
    {
        static string Bound(double value) => Math.Abs(value) is double.MaxValue or double.Epsilon ? "" : $"{value}";

        yield return
        [
            "key", "value", "sigma", "scale", "low", "high", "textbook_sigma", "start", "prior", "prior_sigma", "min",
            "max", "note",
        ];
        foreach (FittedValue value in result.Values)
        {
            yield return
            [
                value.Key,
                $"{value.Value}",
                $"{value.Sigma:G4}",
                value.IsLog ? "log" : "linear",
                $"{value.Low:G6}",
                $"{value.High:G6}",
                $"{value.TextbookSigma:G4}",
                $"{value.Free.Start}",
                $"{value.Free.Prior}",
                $"{value.Free.Sigma:G6}",
                Bound(value.Free.Min),
                Bound(value.Free.Max),
                value.Note,
            ];
        }
    }

    private static IEnumerable<string[]> Correlations(FitResult result)
    {
        yield return ["key", .. result.Values.Select(value => value.Key)];
        foreach ((FittedValue value, IReadOnlyList<double> row) in result.Values.Zip(result.Correlations))
        {
            yield return [value.Key, .. row.Select(correlation => $"{correlation:0.000}")];
        }
    }

    private static IEnumerable<string[]> Scores(FitResult result)
    {
        yield return ["file", "name", "period", .. ScoreTable.Header(withMean: true)];
        foreach ((int file, FitScores scores) in result.Scores.Index())
        {
            foreach ((string period, Score score) in Periods(scores))
            {
                foreach (string[] cells in ScoreTable.Rows(score, withMean: true))
                {
                    yield return [$"{file + 1}", Path.GetFileName(scores.Data.Path), period, .. cells];
                }
            }
        }
    }
}
