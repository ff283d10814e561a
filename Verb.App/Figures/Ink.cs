namespace Verb.App.Figures;

/// <summary>A colour: 0xRRGGBB, or else a place from 0 to 1 on the colour map.</summary>
[Experimental("VerbInternal")]
public readonly record struct Ink(int Rgb, double? OnMap = null)
{
    public static readonly Ink Black = new(0);
    public static readonly Ink White = new(0xFFFFFF);
    public static readonly Ink Grey = new(0x909090);

    private static ReadOnlySpan<int> OkabeIto => [0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000];

    /// <summary>For curves in no order: Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    public static Ink Series(int index) => new(OkabeIto[index % OkabeIto.Length]);

    /// <summary>
    /// For curves in order, as of time: from dark to light, short of the yellow that is lost on white.
    /// </summary>
    public static Ink Ordered(int index, int count) => new(0, 0.9 * index / Math.Max(count - 1, 1));
}
