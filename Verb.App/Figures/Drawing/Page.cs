using System.Text;
using SkiaSharp;

namespace Verb.App.Figures.Drawing;

/// <summary>Lays out the frames of a figure, so that they line up, and encodes the result.</summary>
internal sealed class Page
{
    private const float Left = 68;
    private const float AboveFrame = 28;
    private const float Gap = 12;
    private const float BelowAxis = 52;
    private const float Bare = 22;
    private const float PixelsPerPoint = 2;

    private readonly Figure figure;
    private readonly List<(PanelPainter Painter, SKRect Frame)> frames = [];
    private readonly float width;
    private readonly float height;

    static Page() => CarriedLibraries.Offer();

    private Page(Figure figure)
    {
        this.figure = figure;
        IReadOnlyList<Panel> panels = figure.Panels;
        int columns = figure.Columns;
        bool Shares(int i) => i + columns < panels.Count && panels[i].X == panels[i + columns].X;
        IEnumerable<Panel> Stack(int i) =>
            Enumerable
                .Range(0, panels.Count)
                .Where(other => other % columns == i % columns && panels[other].X == panels[i].X)
                .Select(other => panels[other]);
        PanelPainter[] painters =
        [
            .. panels.Select((panel, i) => new PanelPainter(panel, Stack(i), labelX: !Shares(i))),
        ];
        float frameWidth = figure.ColumnWidth - Left - Bare;
        float[] cells =
        [
            .. Enumerable
                .Range(0, columns)
                .Select(column =>
                    Left
                    + frameWidth
                    + painters
                        .Where((_, i) => i % columns == column)
                        .Select(painter => painter.RightMargin)
                        .Append(Bare)
                        .Max()),
        ];
        width = MathF.Ceiling(cells.Sum());
        height = figure.Title == "" ? 0 : 28;
        foreach (int[] row in Enumerable.Range(0, panels.Count).Chunk(columns))
        {
            height += Array.Exists(row, i => panels[i].Title != "") ? AboveFrame : Gap;
            frames.AddRange(
                row.Select(i =>
                    (
                        painters[i],
                        SKRect.Create(
                            MathF.Round(cells[..(i % columns)].Sum()) + Left,
                            height,
                            frameWidth,
                            panels[row[0]].Height))));
            height += panels[row[0]].Height + (Array.TrueForAll(row, Shares) ? 6 : BelowAxis);
        }
    }

    public static byte[] Png(Figure figure)
    {
        var page = new Page(figure);
        using var surface = SKSurface.Create(
            new SKImageInfo(
                (int)(PixelsPerPoint * page.width),
                (int)(PixelsPerPoint * page.height),
                SKColorType.Rgba8888,
                SKAlphaType.Opaque));
        surface.Canvas.Scale(PixelsPerPoint);
        page.Draw(surface.Canvas);
        using SKPixmap pixels = surface.PeekPixels();
        using SKData data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 4))!;
        return data.ToArray();
    }

    /// <summary>Lines and text stay editable; a map of colours is one embedded image.</summary>
    public static byte[] Svg(Figure figure)
    {
        var page = new Page(figure);
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(page.width, page.height), stream))
        {
            page.Draw(canvas);
        }

        return Encoding.UTF8.GetBytes(
            Encoding
                .UTF8.GetString(stream.ToArray())
                .Replace(
                    $"font-family=\"{Lettering.Family}\"",
                    $"font-family=\"{Lettering.Family}, Helvetica, Arial, sans-serif\"")
                .Replace("<svg ", $"<svg viewBox=\"0 0 {page.width} {page.height}\" "));
    }

    private void Draw(SKCanvas canvas)
    {
        using var white = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, width, height, white);
        Lettering.Installed.Write(canvas, figure.Title, Left, 24, 16, width - Left - Bare);
        frames.ForEach(frame => frame.Painter.Draw(canvas, frame.Frame));
    }
}
