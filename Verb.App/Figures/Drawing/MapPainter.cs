using ScottPlot;
using SkiaSharp;

namespace Verb.App.Figures.Drawing;

/// <summary>Paints a map of colours pixel by pixel, since ScottPlot's own needs evenly spaced nodes.</summary>
internal static class MapPainter
{
    private const int Levels = 256;
    private const int PixelsPerPoint = 2;

    /// <summary>Dark enough not to pass for the white middle of a ratio.</summary>
    private static readonly SKColor Missing = new(0xC8, 0xC8, 0xC8);

    /// <summary>Both are perceptually uniform.</summary>
    public static IColormap Colours(bool diverging) =>
        diverging ? new ScottPlot.Colormaps.Balance() : new ScottPlot.Colormaps.Viridis();

    /// <summary>All three scales must be fitted. A value beyond the bar takes the colour of its end.</summary>
    public static void Draw(SKCanvas canvas, SKRect frame, ColourMap map, Scale x, Scale y)
    {
        SKColor[] palette = Palette(map.Diverging);
        double low = map.Scale.Position(map.Scale.Min!.Value);
        double high = map.Scale.Position(map.Scale.Max!.Value);
        var colours = new SKColor[map.X.Length, map.Y.Length];
        for (int i = 0; i < map.X.Length; i++)
        {
            for (int j = 0; j < map.Y.Length; j++)
            {
                double position = map.Scale.Position(
                    Math.Clamp(map.Values[i, j], map.Scale.Min.Value, map.Scale.Max.Value));
                colours[i, j] = double.IsNaN(position)
                    ? Missing
                    : palette[Math.Min((int)((position - low) / (high - low) * Levels), Levels - 1)];
            }
        }

        int[] across = Nearest(map.X, x, (int)(PixelsPerPoint * frame.Width));
        int[] up = Nearest(map.Y, y, (int)(PixelsPerPoint * frame.Height));
        Paint(
            canvas,
            frame,
            across.Length,
            up.Length,
            (column, row) => across[column] < 0 || up[row] < 0 ? Missing : colours[across[column], up[row]]);
    }

    public static void DrawBar(SKCanvas canvas, SKRect frame, bool diverging)
    {
        SKColor[] palette = Palette(diverging);
        Paint(canvas, frame, (int)frame.Width, Levels, (_, row) => palette[row]);
    }

    private static SKColor[] Palette(bool diverging)
    {
        IColormap colours = Colours(diverging);
        return [.. Enumerable.Range(0, Levels).Select(level => colours.GetColor(level / (Levels - 1.0)).ToSKColor())];
    }

    /// <summary>The node nearest to each pixel of an axis; -1 beyond the ends, unless there is only one node.</summary>
    private static int[] Nearest(double[] nodes, Scale scale, int pixels)
    {
        double[] positions = Array.ConvertAll(nodes, scale.Position);
        int[] nearest = new int[pixels];
        for (int pixel = 0, node = 0; pixel < pixels; pixel++)
        {
            double at = double.Lerp(
                scale.Position(scale.Min!.Value),
                scale.Position(scale.Max!.Value),
                (pixel + 0.5) / pixels);
            while (node + 1 < nodes.Length && !(at <= (positions[node] + positions[node + 1]) / 2))
            {
                node++;
            }

            nearest[pixel] =
                nodes.Length == 0 || (nodes.Length > 1 && (at < positions[0] || at > positions[^1])) ? -1 : node;
        }

        return nearest;
    }

    /// <summary>Row 0 is at the bottom.</summary>
    private static void Paint(SKCanvas canvas, SKRect frame, int columns, int rows, Func<int, int, SKColor> colourAt)
    {
        uint[] pixels = new uint[columns * rows];
        for (int row = 0, i = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                pixels[i++] = (uint)colourAt(column, rows - 1 - row);
            }
        }

        using var image = SKImage.FromPixelCopy(
            new SKImageInfo(columns, rows, SKColorType.Bgra8888, SKAlphaType.Opaque),
            System.Runtime.InteropServices.MemoryMarshal.AsBytes(pixels.AsSpan()));
        canvas.DrawImage(image, frame);
    }
}
