using Verb.Analysis.Fitting;
using Verb.Analysis.Scoring;

namespace Verb.App.Figures;

/// <summary>A fit: how the cost fell, where the keys lie in their priors, and series of model against data.</summary>
internal static class FitFigure
{
    private const int MostSeries = 46;
    private const float PanelHeight = 150;

    public static Figure Of(FitResult result)
    {
        (FitScores File, int Series)[] shown = Shown(result.Scores);
        ScoredSeries[] all =
        [
            .. result.Scores.SelectMany(file => file.Fitted.Series.Concat(file.HeldOut?.Series ?? [])),
        ];
        Scale time = Scale.Time(result.StartTime, all.Min(one => one.Days[0]), all.Max(one => one.Days[^1]));
        int columns = shown.Length <= 8 ? 2 : 4;
        int series = result.Scores.Sum(file => file.Fitted.Series.Count);
        string heldOut = result.Scores.Any(file => file.HeldOut is not null) ? ", held out (blue)" : "; none held out";
        return new Figure(
            [Costs(result.Costs), Keys(result.Values), .. shown.Select(one => Series(one.File, one.Series, time))],
            columns)
        {
            Title =
                $"Observed (dots), start (grey), fitted (orange){heldOut}"
                + (shown.Length < series ? $"; {shown.Length} of {series} series" : ""),
            ColumnWidth = 420,
        };
    }

    /// <summary>Small files are shown whole, and the others share the panels that are left.</summary>
    private static (FitScores File, int Series)[] Shown(IReadOnlyList<FitScores> files)
    {
        int each = MostSeries;
        while (each > 1 && files.Sum(file => Math.Min(file.Fitted.Series.Count, each)) > MostSeries)
        {
            each--;
        }

        return
        [
            .. from file in files
            let count = Math.Min(file.Fitted.Series.Count, each)
            from i in Enumerable.Range(0, count)
            select (file, i * file.Fitted.Series.Count / count),
        ];
    }

    private static Panel Costs(IReadOnlyList<double> costs)
    {
        double[] steps = [.. costs.Select((_, i) => (double)i)];
        var iterations = new Scale("Iteration", -0.5, costs.Count - 0.5) { Step = Math.Ceiling(costs.Count / 10.0) };
        return new Panel(iterations, Scale.Log("χ²"))
        {
            Title = $"Cost: {costs[0]:G5} to {costs[^1]:G5}",
            Height = PanelHeight,
            Curves =
            [
                new(steps, [.. costs]) { Ink = Ink.Series(1) },
                new(steps, [.. costs]) { Ink = Ink.Black, Stroke = Stroke.Dots },
            ],
        };
    }

    private static Panel Keys(IReadOnlyList<FittedValue> values)
    {
        double[] ends = [0.5, values.Count + 0.5];
        var rows = new Scale("Row of values.csv", ends[0], ends[1]) { Step = Math.Ceiling(values.Count / 12.0) };
        Curve Bar(FittedValue value, int i) =>
            new([i + 1, i + 1], [value.Free.Scaled(value.Low), value.Free.Scaled(value.High)])
            {
                Ink = value.Note == "" ? Ink.Series(1) : Ink.Grey,
            };

        double[] numbers = [.. values.Select((_, i) => i + 1.0)];
        double[] scaled = [.. values.Select(value => value.Free.Scaled(value.Value))];
        return new Panel(rows, new Scale("Widths of the prior"))
        {
            Title = "Keys ± σ within their priors; grey: not constrained",
            Height = PanelHeight,
            Bands = [new Band(ends, [-1, -1], [1, 1])],
            Curves = [.. values.Select(Bar), new(numbers, scaled) { Ink = Ink.Black, Stroke = Stroke.Dots }],
        };
    }

    /// <summary>The flux is shown as it was fitted, with its floor.</summary>
    private static Panel Series(FitScores file, int index, Scale time)
    {
        double floor = file.Data.Choice.Floor;
        ScoredSeries fitted = file.Fitted.Series[index];
        ScoredSeries? later = file.HeldOut?.Series.FirstOrDefault(one => one.Channel == fitted.Channel);
        Curve Seen(ScoredSeries one) =>
            new([.. one.Days], [.. one.Observed.Select(flux => flux + floor)])
            {
                Ink = Ink.Black,
                Stroke = Stroke.Dots,
            };
        Curve Modelled(ScoredSeries one, Ink ink) =>
            new([.. one.Days], [.. one.Modelled.Select(flux => flux + floor)]) { Ink = ink };
        static string Skill(string name, ScoredSeries? one) =>
            one is null || double.IsNaN(one.Metrics.Skill) ? "" : $"{name} {one.Metrics.Skill:0.00;−0.00}";

        string unit = fitted.Channel.IsIntegral ? "cm⁻² s⁻¹ sr⁻¹" : Scale.FluxUnit;
        return new Panel(time, Scale.Log(floor > 0 ? $"{unit}, + {floor:G3}" : unit))
        {
            Title = $"{fitted.Channel}{Skill(": skill", fitted)}{Skill(", held out", later)}",
            Height = PanelHeight,
            Curves =
            [
                Modelled(file.Start.Series[index], Ink.Grey) with
                {
                    Stroke = Stroke.Thin,
                },
                Seen(fitted),
                Modelled(fitted, Ink.Series(1)),
                .. later is null ? (Curve[])[] : [Seen(later), Modelled(later, Ink.Series(0))],
            ],
        };
    }
}
