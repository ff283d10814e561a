using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Verb.Formats.Observations;

namespace Verb.Analysis.Scoring;

/// <summary>A score as CSV: a row for each series, and their median.</summary>
internal static class ScoreTable
{
    /// <summary>From here on a figure is written with an exponent.</summary>
    private const double LargestPlain = 1e7;

    public static string[] MetricColumns =>
        ["points", "correlation", "bias_dex", "median_symmetric_accuracy_percent", "skill"];

    public static void Write(TextWriter output, Score score)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = output.NewLine };
        using var csv = new CsvWriter(output, format, leaveOpen: true);
        void Row(string[] cells)
        {
            Array.ForEach(cells, csv.WriteField);
            csv.NextRecord();
        }

        Row(["flux", "L", "energy_MeV", "angle_deg", .. MetricColumns]);
        foreach (ScoredSeries series in score.Series)
        {
            Row([.. Cells(series.Channel), .. Cells(series.Metrics)]);
        }

        Row(["median", "", "", "", .. Cells(score.Median)]);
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
