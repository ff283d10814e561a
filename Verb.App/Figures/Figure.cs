using System.Runtime.CompilerServices;
using Verb.Formats;

namespace Verb.App.Figures;

/// <summary>
/// A picture as plain data: panels that fill a grid row by row. Only saving it loads the drawing library.
/// </summary>
[Experimental("VerbInternal")]
public sealed record Figure(IReadOnlyList<Panel> Panels, int Columns = 1)
{
    public string Title { get; init; } = "";

    /// <summary>
    /// Without a colour bar or legend. In points, as all sizes are; a PNG has two pixels to the point.
    /// </summary>
    public float ColumnWidth { get; init; } = Columns == 1 ? 790 : 420;

    /// <summary>
    /// The full path of a picture that <c>--out</c> names. Call it before the work, so that a bad name costs nothing.
    /// </summary>
    public static string Target(string name) => TargetFile.Check(name, ".png", ".svg");

    /// <summary>Writes SVG or PNG, by the extension.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Save(string path)
    {
        byte[] picture;
        try
        {
            picture = path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                ? Drawing.Page.Svg(this)
                : Drawing.Page.Png(this);
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException)
        {
            throw new IOException(
                $"{new Place(path)}: the drawing library does not load on this machine: "
                    + $"{error.GetBaseException().Message.Split('\n')[0]}",
                error);
        }

        File.WriteAllBytes(path, picture);
    }
}
