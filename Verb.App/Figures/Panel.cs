namespace Verb.App.Figures;

/// <summary>
/// One pair of axes, with a map of colours at the back and curves over it. A panel shares the x axis of the one below
/// it when the two scales are equal.
/// </summary>
[Experimental("VerbInternal")]
public sealed record Panel(Scale X, Scale Y)
{
    public string Title { get; init; } = "";

    /// <summary>Of the frame, in points. A row is as high as its first panel.</summary>
    public float Height { get; init; } = 230;

    public ColourMap? Map { get; init; }

    public IReadOnlyList<Band> Bands { get; init; } = [];

    public IReadOnlyList<Curve> Curves { get; init; } = [];
}

[Experimental("VerbInternal")]
public enum Stroke
{
    Solid,
    Dashed,
    Thin,
    Dots,
}

/// <summary>A line, broken where y is NaN or off a log scale. One with a label is in the legend.</summary>
[Experimental("VerbInternal")]
public sealed record Curve(double[] X, double[] Y, string Label = "")
{
    /// <summary>By default the next of <see cref="Ink.Series"/>.</summary>
    public Ink? Ink { get; init; }

    public Stroke Stroke { get; init; }
}

/// <summary>The shaded space between two curves.</summary>
[Experimental("VerbInternal")]
public sealed record Band(double[] X, double[] Low, double[] High, string Label = "")
{
    public Ink Ink { get; init; } = Ink.Series(0);
}

/// <summary>
/// Values at [x, y] in colour, with a colour bar. Each fills the cell around its node; NaN is left grey.
/// </summary>
/// <param name="X">The nodes along x, rising.</param>
/// <param name="Y">The nodes along y, rising.</param>
/// <param name="Values">One for each pair of nodes.</param>
/// <param name="Scale">The colour bar.</param>
/// <param name="Diverging">Whether the middle of the bar is white, as for a ratio.</param>
[Experimental("VerbInternal")]
public sealed record ColourMap(double[] X, double[] Y, double[,] Values, Scale Scale, bool Diverging = false);
