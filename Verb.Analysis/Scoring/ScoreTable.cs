using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Verb.Formats.Observations;

namespace Verb.Analysis.Scoring;

/// <summary>A score as CSV: a row for each series, and their median.</summary>
[Experimental("VerbInternal")]
public static class ScoreTable
{
    /// <summary>From here on a figure is written with an exponent.</summary>
    private const double LargestPlain = 1e7;

    private const string SignedBiasColumn = "symmetric_signed_percentage_bias";

    public static string[] MetricColumns =>
        ["points", "correlation", "bias_dex", "median_symmetric_accuracy_percent", "skill"];

    public static void Write(TextWriter output, Score score, bool withMean = false)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = output.NewLine };
        using var csv = new CsvWriter(output, format, leaveOpen: true);
        foreach (string[] cells in Rows(score, withMean).Prepend(Header(withMean)))
        {
            Array.ForEach(cells, csv.WriteField);
            csv.NextRecord();
        }
    }

    public static string[] Header(bool withMean) =>
        ["flux", "L", "energy_MeV", "angle_deg", .. MetricColumns, .. withMean ? [SignedBiasColumn] : (string[])[]];

    /// <summary>The row of the mean comes with the column of the signed bias.</summary>
    public static IEnumerable<string[]> Rows(Score score, bool withMean)
    {
        string[] Figures(Metrics metrics) =>
            withMean ? [.. Cells(metrics), Cell(metrics.SignedBiasPercent)] : Cells(metrics);

        foreach (ScoredSeries series in score.Series)
        {
            yield return [.. Cells(series.Channel), .. Figures(series.Metrics)];
        }

        yield return ["median", "", "", "", .. Figures(score.Median)];
        if (withMean)
        {
            yield return ["mean", "", "", "", .. Figures(score.Mean)];
        }
    }

    private static string[] Cells(Channel channel) =>
    [
        channel.IsIntegral ? "integral" : "differential",
        $"{channel.L:G6}",
        $"{channel.EnergyMeV:G6}",
        $"{channel.AngleDegrees:G6}",
    ];

    private static string[] Cells(Metrics metrics) =>
    [
        $"{metrics.Count}",
        Cell(metrics.Correlation),
        Cell(metrics.BiasDex),
        Cell(metrics.SymmetricAccuracyPercent),
        Cell(metrics.Skill),
    ];

    private static string Cell(double value) =>
        double.IsNaN(value) ? "" : value.ToString(Math.Abs(value) < LargestPlain ? "0.0###" : "0.###e0");
}
