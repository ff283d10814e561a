using ScottPlot;
using SkiaSharp;

namespace Verb.App.Figures.Drawing;

/// <summary>
/// The one typeface of every plot. It is built in, so a picture is the same on every machine, and on one with no fonts.
/// </summary>
internal sealed class Lettering : IFontResolver
{
    public const string Family = "Roboto";

    private Lettering()
    {
        using Stream file = typeof(Lettering).Assembly.GetManifestResourceStream("Roboto-Regular.ttf")!;
        Typeface = SKTypeface.FromData(SKData.Create(file));
        Fonts.FontResolvers.Insert(0, this);
        Fonts.Default = Family;
    }

    /// <summary>The first use also hands the typeface to ScottPlot.</summary>
    public static Lettering Installed { get; } = new();

    public SKTypeface Typeface { get; }

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        Typeface;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Typeface;

    public float Width(string text, float size)
    {
        using var font = new SKFont(Typeface, size);
        return font.MeasureText(text);
    }

    /// <summary>Writes one line, made smaller if it would be wider than <paramref name="room"/>.</summary>
    public void Write(
        SKCanvas canvas,
        string text,
        float x,
        float y,
        float size,
        float room,
        SKTextAlign align = SKTextAlign.Left)
    {
        using var font = new SKFont(Typeface, size * Math.Min(1, room / Width(text, size))) { Subpixel = true };
        using var paint = new SKPaint { IsAntialias = true };
        canvas.DrawText(text, x, y, align, font, paint);
    }
}
