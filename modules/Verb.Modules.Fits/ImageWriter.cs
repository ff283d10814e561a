using System.Globalization;
using Verb.Formats;

namespace Verb.Modules.Fits;

/// <summary>Writes an image in SKIRT's layout: the primary array, then the table of the third axis.</summary>
internal static class ImageWriter
{
    public static void Write(FitsImage image, string path, bool overwrite)
    {
        FitsAxis?[] axes = [image.X, image.Y, image.Z];
        int[] shape = [image.Width, image.Height, image.Depth];
        string? fault = !path.EndsWith(".fits", StringComparison.OrdinalIgnoreCase) ? "expected a name that ends in .fits"
            : image.Rank < 2 ? "expected a frame or a cube, found one axis"
            : image is { Rank: 2, Z: not null } ? "a frame has no z axis"
            : !overwrite && File.Exists(path) ? "the file exists, and overwriting was not asked for"
            : axes.Select((axis, i) => Fault(axis, "xyz"[i], shape[i])).FirstOrDefault(found => found is not null);
        FitsHeader header = fault is null ? Header(image, axes, shape) : throw new InvalidDataException($"{path}: {fault}");
        new WholeFile(path) { Overwrites = overwrite, IsDurable = true }.Write(file =>
        {
            header.Write(file);
            image.Pixels.Write(file);
            if (image.Z is { } z)
            {
                AxisTable.Write(file, z);
            }
        });
    }

    private static string? Fault(FitsAxis? axis, char name, int length) => axis is null ? null
        : axis.Points.Count != length ? $"the {name} axis has {axis.Points.Count} points for {length} pixels"
        : !axis.Points.All(double.IsFinite) ? $"the {name} axis has a point that is not finite"
        : name != 'z' && !axis.IsRegular ? $"the {name} axis is not evenly spaced: only z may be uneven"
        : null;

    private static FitsHeader Header(FitsImage image, FitsAxis?[] axes, int[] shape)
    {
        FitsHeader header = new FitsHeader().Set("SIMPLE", true, "Conforms to the FITS standard").Set("BITPIX", image.Pixels.Bitpix).Set("NAXIS", image.Rank);
        for (int i = 0; i < image.Rank; i++)
        {
            header.Set($"NAXIS{i + 1}", shape[i]);
        }

        header.Set("EXTEND", true).Set("BSCALE", image.Pixels.Scaling.Scale).Set("BZERO", image.Pixels.Scaling.Zero);
        if (image.Pixels.Scaling.Blank is { } blank)
        {
            header.Set("BLANK", (long)blank);
        }

        header.Set("DATE", DateTime.UtcNow.ToString("s", CultureInfo.InvariantCulture), "UTC of writing").Set("ORIGIN", image.Header.Text("ORIGIN") ?? "Verb");
        if (image.Unit != "")
        {
            header.Set("BUNIT", image.Unit);
        }

        bool Kept(string keyword) => !IsStructural(keyword) && !(keyword == "DC-FLAG" && (image.X ?? image.Z) is not null)
            && !axes.Where((axis, i) => axis is not null && AxisKeywords.Describes(keyword, i + 1)).Any();
        bool asMatrix = image.Header.Keywords.Any(keyword => keyword is ['C', 'D', _, '_', _] && Kept(keyword));
        foreach ((int i, FitsAxis? axis) in axes.Index())
        {
            if (axis is { IsRegular: true })
            {
                AxisKeywords.Write(header, i + 1, axis, asMatrix);
            }
            else if (axis is not null)
            {
                header.Set($"CUNIT{i + 1}", axis.Unit);
            }
        }

        return header.Include(image.Header, Kept);
    }

    /// <summary>What described the file that an image came from, and would be false of this one.</summary>
    private static bool IsStructural(string keyword) =>
        keyword is "XTENSION" or "PCOUNT" or "GCOUNT" or "GROUPS" or "INHERIT" or "BLANK" or "CHECKSUM" or "DATASUM" || keyword.StartsWith("NAXIS", StringComparison.Ordinal);
}
