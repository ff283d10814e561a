using System.Diagnostics;
using ScottPlot;
using ScottPlot.Plottables;
using SkiaSharp;

namespace Verb.App.Figures.Drawing;

/// <summary>Draws one panel with ScottPlot, and its colour bar or legend to the right of it.</summary>
internal sealed class PanelPainter
{
    private const float BarRoom = 92;
    private const float Margin = 300;
    private const float TickSize = 13;
    private const float LabelSize = 14;

    private readonly Lettering lettering = Lettering.Installed;
    private readonly Panel panel;
    private readonly Scale x;
    private readonly Scale y;
    private readonly bool labelX;

    /// <param name="panel">What to draw.</param>
    /// <param name="stack">The panels whose x axes have the same ends.</param>
    /// <param name="labelX">Whether the x axis has its numbers and its label.</param>
    public PanelPainter(Panel panel, IEnumerable<Panel> stack, bool labelX)
    {
        this.panel = panel;
        this.labelX = labelX;
        x = Fit(
            panel.X,
            stack.SelectMany(each =>
                each.Map?.X ?? [.. each.Curves.SelectMany(curve => curve.X), .. each.Bands.SelectMany(band => band.X)])
        );
        y = panel.Map is { } map
            ? Fit(panel.Y, map.Y)
            : panel.Y.Fitted(
                [
                    .. panel.Curves.SelectMany(curve => curve.Y),
                    .. panel.Bands.SelectMany(band => band.Low.Concat(band.High)),
                ],
                margin: 0.05);
    }

    public float RightMargin =>
        panel.Map is not null
            ? BarRoom
            : panel
                .Curves.Select(curve => curve.Label)
                .Concat(panel.Bands.Select(band => band.Label))
                .Append("")
                .Max(label => label == "" ? 0 : 64 + lettering.Width(label, TickSize));

    public void Draw(SKCanvas canvas, SKRect frame)
    {
        using Plot plot = Framed(frame, x, y, barOnRight: false);
        ColourMap? map = panel.Map is null
            ? null
            : panel.Map with
            {
                Scale = panel.Map.Scale.Fitted(panel.Map.Values.Cast<double>()),
            };
        if (map is not null)
        {
            MapPainter.Draw(canvas, frame, map, x, y);
            SKRect bar = SKRect.Create(frame.Right + 14, frame.Top, 14, frame.Height);
            MapPainter.DrawBar(canvas, bar, map.Diverging);
            using Plot barPlot = Framed(bar, new Scale("", 0, 1), map.Scale, barOnRight: true);
            Render(barPlot, canvas, bar);
        }

        foreach (Band band in panel.Bands)
        {
            AddBand(plot, band);
        }

        for (int i = 0; i < panel.Curves.Count; i++)
        {
            AddCurve(plot, panel.Curves[i], ColourOf(panel.Curves[i].Ink ?? Ink.Series(i)));
        }

        plot.Legend.IsVisible = false;
        Render(plot, canvas, frame);
        if (plot.Legend.GetItems() is { Length: > 0 } items)
        {
            DrawLegend(
                canvas,
                map is null
                    ? SKRect.Create(frame.Right + 10, frame.Top, RightMargin, 2 * frame.Height)
                    : SKRect.Inflate(frame, -6, -6),
                items,
                overMap: map is not null);
        }

        lettering.Write(canvas, panel.Title, frame.Left, frame.Top - 8, LabelSize, frame.Width + 10);
    }

    /// <summary>An axis along which the data are laid out ends where they do.</summary>
    private static Scale Fit(Scale scale, IEnumerable<double> nodes) =>
        nodes.Where(node => double.IsFinite(scale.Position(node))).ToArray() is { Length: > 0 } shown
            ? (
                scale with
                {
                    Min = scale.Min ?? (shown.Min() < scale.Max || scale.Max is null ? shown.Min() : null),
                    Max = scale.Max ?? (shown.Max() > scale.Min || scale.Min is null ? shown.Max() : null),
                }
            ).Fitted([])
            : scale.Fitted([]);

    private static Color ColourOf(Ink ink) =>
        ink.OnMap is { } share
            ? MapPainter.Colours(diverging: false).GetColor(share)
            : Color.FromARGB(0xFF000000 | (uint)ink.Rgb);

    /// <summary>
    /// A plot that leaves what is under it, and draws once: ScottPlot would draw again after its first sight of the
    /// axes.
    /// </summary>
    private static Plot Clear()
    {
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.RenderManager.Remove<ScottPlot.Rendering.RenderActions.RenderFigureBackground>();
        plot.RenderManager.RenderFinished += (_, _) => plot.RenderManager.EnableRendering = false;
        plot.Layout.Fixed(new PixelPadding(Margin));
        return plot;
    }

    private static void DrawLegend(SKCanvas canvas, SKRect frame, LegendItem[] items, bool overMap)
    {
        using Plot plot = Clear();
        plot.RenderManager.Remove<ScottPlot.Rendering.RenderActions.RenderPanels>();
        plot.HideGrid();
        Legend legend = plot.ShowLegend(items, overMap ? Alignment.LowerRight : Alignment.UpperLeft);
        legend.FontSize = TickSize;
        legend.ShadowColor = Colors.Transparent;
        legend.OutlineWidth = 0;
        (legend.BackgroundColor, legend.FontColor) = overMap
            ? (Colors.Black.WithAlpha(0.5), Colors.White)
            : (Colors.Transparent, Colors.Black);

        // The room on the right is for an SVG viewer that has only a wider typeface.
        legend.Margin = new PixelPadding(0);
        legend.Padding = new PixelPadding(4, 14, 3, 3);
        Render(plot, canvas, frame);
    }

    private static void Render(Plot plot, SKCanvas canvas, SKRect frame)
    {
        canvas.Save();
        plot.Render(
            canvas,
            new PixelRect(frame.Left - Margin, frame.Right + Margin, frame.Bottom + Margin, frame.Top - Margin));
        canvas.Restore();
    }

    private static void Mark(IAxis axis, Scale scale, int most, bool labelled)
    {
        axis.Min = scale.Position(scale.Min!.Value);
        axis.Max = scale.Position(scale.Max!.Value);
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual([
            .. Ticks
                .Of(scale, Math.Max(most, 2))
                .Select(mark => new Tick(
                    mark.Position,
                    labelled ? mark.Label ?? "" : "",
                    isMajor: mark.Label is not null)),
        ]);
        axis.TickLabelStyle.FontSize = TickSize;
        axis.MajorTickStyle.Length = 5;
        axis.MinorTickStyle.Length = 2.5f;
    }

    private Plot Framed(SKRect frame, Scale across, Scale up, bool barOnRight)
    {
        Plot plot = Clear();
        plot.Grid.IsVisible = panel.Map is null;
        plot.Grid.MajorLineColor = Colors.Black.WithAlpha(0.07);
        Mark(plot.Axes.Bottom, across, (int)(frame.Width / (across.Origin is null ? 50 : 66)), labelX);
        Mark(barOnRight ? plot.Axes.Right : plot.Axes.Left, up, (int)(frame.Height / 26), labelled: true);
        if (barOnRight)
        {
            plot.Axes.Left.TickGenerator = plot.Axes.Bottom.TickGenerator =
                new ScottPlot.TickGenerators.NumericManual();
        }

        // ScottPlot puts a label at the edge of its rectangle, which here overlaps the neighbours.
        plot.RenderManager.RenderStarting += (_, pack) =>
        {
            lettering.Write(
                pack.Canvas,
                labelX && !barOnRight ? Ticks.Caption(across) : "",
                frame.MidX,
                frame.Bottom + 42,
                LabelSize,
                frame.Width,
                SKTextAlign.Center);
            pack.Canvas.Save();
            pack.Canvas.Translate(barOnRight ? frame.Right + 56 : frame.Left - 48, frame.MidY);
            pack.Canvas.RotateDegrees(-90);
            lettering.Write(pack.Canvas, up.Label, 0, 0, LabelSize, frame.Height + 16, SKTextAlign.Center);
            pack.Canvas.Restore();
        };
        return plot;
    }

    private void AddBand(Plot plot, Band band)
    {
        double Clamped(double value) => y.Position(Math.Clamp(value, y.Min!.Value, y.Max!.Value));
        int[] shown =
        [
            .. Enumerable
                .Range(0, band.X.Length)
                .Where(i => double.IsFinite(x.Position(band.X[i]) + band.Low[i] + band.High[i])),
        ];
        if (shown.Length > 1)
        {
            FillY fill = plot.Add.FillY(
                [.. shown.Select(i => x.Position(band.X[i]))],
                [.. shown.Select(i => Clamped(band.Low[i]))],
                [.. shown.Select(i => Clamped(band.High[i]))]);
            fill.FillColor = ColourOf(band.Ink).WithAlpha(0.25);
            fill.LineWidth = 0;
            fill.MarkerSize = 0;
            fill.LegendText = band.Label;
        }
    }

    private void AddCurve(Plot plot, Curve curve, Color colour)
    {
        double[] xs = Array.ConvertAll(curve.X, x.Position);
        double[] ys = Array.ConvertAll(curve.Y, y.Position);
        if (panel.Map is not null && curve.Stroke != Stroke.Dots)
        {
            // An outline keeps a curve visible on any colour.
            Scatter outline = plot.Add.ScatterLine(xs, ys, Colors.Black.WithAlpha(0.55));
            outline.LineWidth = 3.4f;
        }

        Scatter line = plot.Add.Scatter(xs, ys, colour);
        line.LegendText = curve.Label;
        line.LinePattern = curve.Stroke == Stroke.Dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        line.LineWidth = curve.Stroke switch
        {
            Stroke.Dots => 0,
            Stroke.Thin => 0.8f,
            Stroke.Solid or Stroke.Dashed => 1.8f,
            _ => throw new UnreachableException(),
        };
        line.MarkerSize =
            ys.Count(double.IsFinite) == 1 ? 6
            : curve.Stroke == Stroke.Dots ? 3
            : 0;
    }
}
