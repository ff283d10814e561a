namespace Verb.Formats.Arrays;

/// <summary>A variable of a CDF or netCDF file.</summary>
/// <param name="Name">As the file spells it.</param>
/// <param name="Shape">The sizes, slowest first. If it varies from record to record, the records come first.</param>
/// <param name="Attributes">Each is a string or, for numbers, the first as a double. Names have no letter case.</param>
/// <param name="Read">Reads the numbers in the order of the shape. A record that was never written is NaN.</param>
internal sealed record ArrayVariable(
    string Name,
    int[] Shape,
    IReadOnlyDictionary<string, object> Attributes,
    Func<double[]> Read)
{
    /// <summary>The most numbers in a variable that is read.</summary>
    public const int MostValues = 20_000_000;

    /// <summary>ISTP's fill is −1e31; no measurement is as large as this.</summary>
    private const double LeastFill = 1e30;

    /// <summary>Whether it has one of CDF's types of time. Its numbers are then seconds of UTC since 1970.</summary>
    public bool IsEpoch { get; init; }

    public string Units => Text("UNITS");

    public string Text(string attribute) => (Attributes.GetValueOrDefault(attribute) as string)?.Trim() ?? "";

    /// <summary>The numbers as they are meant: unpacked, and NaN for a fill.</summary>
    public double[] Values()
    {
        double fill = IsEpoch ? double.NaN : Number("FILLVAL") ?? Number("_FillValue") ?? double.NaN;
        double missing = Number("missing_value") ?? double.NaN;
        double scale = Number("scale_factor") ?? 1;
        double offset = Number("add_offset") ?? 0;
        double[] values = Read();
        foreach (ref double value in values.AsSpan())
        {
            // A fill in single precision is often declared in double.
            bool isFill = value == fill || value == (float)fill || value == missing || !(Math.Abs(value) < LeastFill);
            value = isFill ? double.NaN : value * scale + offset;
        }

        return values;
    }

    private double? Number(string attribute) => Attributes.GetValueOrDefault(attribute) as double?;
}
