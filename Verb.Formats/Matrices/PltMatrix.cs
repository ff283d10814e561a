namespace Verb.Formats.Matrices;

/// <summary>
/// Reads a text matrix on a known layout. A row holds one value, the node's coordinates and then its value, or all the
/// values along the fastest axis.
/// </summary>
internal static class PltMatrix
{
    /// <summary>Fills <paramref name="values"/> with each zone in turn. There is at least one.</summary>
    public static IEnumerable<Zone> Zones(string path, MatrixLayout layout, Quantity quantity, double[] values)
    {
        using var reader = new PltReader(path)
        {
            TwoColumnsPossible = layout.Axes.Length == 1 || layout.Sizes[^1] == 2,
        };
        for (
            Zone? zone = reader.NextZone() ?? throw new Place(path).Error($"expected {layout}, found no numbers");
            zone is not null;
            zone = reader.NextZone())
        {
            RequireSizes(zone, layout);
            ReadRows(path, reader, layout, quantity, values);
            yield return zone;
        }
    }

    /// <summary>A file of one zone.</summary>
    public static void Read(string path, MatrixLayout layout, Quantity quantity, double[] values)
    {
        if (Zones(path, layout, quantity, values).Skip(1).FirstOrDefault() is { } second)
        {
            throw second.Place.Error("expected one zone in this file, found a second");
        }
    }

    /// <summary>Axes of one node may be left out, and a lone I may count all the rows.</summary>
    private static void RequireSizes(Zone zone, MatrixLayout layout)
    {
        int[] claimed = Array.FindAll(zone.Sizes, size => size > 1);
        int[] expected = Array.FindAll(layout.Sizes, size => size > 1);
        Array.Reverse(expected);
        if (zone.Rows is { } rows
            && (rows != layout.Length || (claimed.Length > 1 && !claimed.AsSpan().SequenceEqual(expected))))
        {
            static string Spelled(IEnumerable<int> sizes) =>
                string.Join(", ", sizes.Select((size, i) => $"{"IJKL"[i]}={size}"));
            throw zone.Place.Error(
                $"{Spelled(zone.Sizes)}: expected {Spelled(Enumerable.Reverse(layout.Sizes))}, for {layout}");
        }
    }

    private static void ReadRows(string path, PltReader reader, MatrixLayout layout, Quantity quantity, double[] values)
    {
        int node = 0;
        int columns = 0;
        int coordinates = 0;
        while (reader.NextRow())
        {
            ReadOnlySpan<double> row = reader.Row;
            if (node == 0)
            {
                columns = row.Length;
                if (columns == layout.Axes.Length + 1)
                {
                    coordinates = columns - 1;
                }
                else if (columns != 1 && columns != layout.Sizes[^1])
                {
                    throw reader.Place.Error(
                        $"found {columns} columns: expected the value alone, or {layout.AxisNames} and the value");
                }
            }

            if (row.Length != columns || node == values.Length)
            {
                throw reader.Place.Error(
                    node == values.Length
                        ? $"the table is too long: expected {values.Length} values, for {layout}"
                        : $"found {row.Length} columns: expected {columns}, as in the rows above");
            }

            for (int axis = 0; axis < coordinates; axis++)
            {
                if (!layout.Agree(row[axis], layout.Axes[axis].At(node)))
                {
                    throw Mismatch(path, reader.Place, layout, layout.Axes[axis], row[axis], node);
                }
            }

            foreach (double value in row[coordinates..])
            {
                values[node++] = quantity.Allows(value)
                    ? value
                    : throw reader.Place.Error($"{value}: expected {quantity.Expected}");
            }
        }

        if (node < values.Length)
        {
            throw reader.Place.Error(
                $"the table is too short, at {node} values: expected {values.Length}, for {layout}");
        }
    }

    private static InputException Mismatch(
        string path,
        Place place,
        MatrixLayout layout,
        MatrixAxis axis,
        double found,
        int node)
    {
        double expected = axis.At(node);
        string hint =
            layout.Agree(double.DegreesToRadians(found), expected) ? "; this looks like degrees, where radians belong"
            : layout.Agree(found / 1000, expected) ? "; this looks like keV, where MeV belong"
            : layout.Alternatives.FirstOrDefault(other => Fits(path, other.Layout)).Advice is { } advice
                ? $"; the file's {advice}"
            : "";
        return place.Error($"{axis.Name} = {found} is not on the grid: expected {expected:G7}{hint}");
    }

    /// <summary>Whether every row of the file's first zone has the layout's coordinates.</summary>
    private static bool Fits(string path, MatrixLayout layout)
    {
        using var reader = new PltReader(path) { TwoColumnsPossible = layout.Axes.Length == 1 };
        reader.NextZone();
        for (int node = 0; node < layout.Length; node++)
        {
            if (!reader.NextRow() || reader.Row.Length != layout.Axes.Length + 1)
            {
                return false;
            }

            for (int axis = 0; axis < layout.Axes.Length; axis++)
            {
                if (!layout.Agree(reader.Row[axis], layout.Axes[axis].At(node)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
