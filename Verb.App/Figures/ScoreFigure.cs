using Verb.Analysis.Scoring;

namespace Verb.App.Figures;

/// <summary>Model against data: a panel for each series, with a row for each L when they fit side by side.</summary>
internal static class ScoreFigure
{
    private const int MostPanels = 64;
    private const int MostColumns = 4;

    public static Figure Of(Score score, DateTime? start)
    {
        ScoredSeries[] shown = [.. score.Series.Take(MostPanels)];
        int perShell = shown.Count(series => series.Channel.L == shown[0].Channel.L);
        int columns = (shown.Length, perShell) switch
        {
            ( <= 3, _) => 1,
            (_, > 1 and <= MostColumns) => perShell,
            ( <= 8, _) => 2,
            _ => MostColumns,
        };
        Scale time = Scale.Time(start, shown.Min(series => series.Days[0]), shown.Max(series => series.Days[^1]));
        Panel[] panels = Array.ConvertAll(
            shown,
            series => new Panel(time, Scale.Log(series.Channel.IsIntegral ? "cm⁻² s⁻¹ sr⁻¹" : Scale.FluxUnit))
            {
                Title = $"{series.Channel}{Correlation(series.Metrics)}",
                Height = 150,
                Curves =
                [
                    new([.. series.Days], [.. series.Observed]) { Ink = Ink.Black, Stroke = Stroke.Dots },
                    new([.. series.Days], [.. series.Modelled]) { Ink = Ink.Series(1) },
                ],
            });
        string part =
            shown.Length < score.Series.Count ? $"; the first {shown.Length} of {score.Series.Count} series" : "";
        return new Figure(panels, columns)
        {
            Title =
                $"Observed (dots) and modelled (line) flux; medians{Correlation(score.Median)}, bias "
                    + $"{score.Median.BiasDex:+0.00;−0.00} dex{part}",
            ColumnWidth = columns == 1 ? 860 : 340,
        };
    }

    private static string Correlation(Metrics metrics) =>
        double.IsNaN(metrics.Correlation) ? "" : $": r = {metrics.Correlation:0.00;−0.00}";
}
