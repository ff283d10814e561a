using System.Runtime.InteropServices;
using System.Text;
using Verb.Formats.Exports;
using Verb.Formats.Hdf5;

namespace Verb.Formats.Matrices;

/// <summary>
/// A matrix as VERB-4D keeps it in a .mat file: one variable of values, and perhaps its coordinates, which are known by
/// their names. The first index is the slowest axis of the layout.
/// </summary>
internal static class MatMatrix
{
    /// <summary>Fills <paramref name="values"/>, and returns the day that the file gives, or NaN.</summary>
    public static double Read(string path, MatrixLayout layout, Quantity quantity, double[] values)
    {
        var place = new Place(path);
        List<MatArray> arrays = MatReader.Read(path);
        MatArray matrix = ValuesAmong(arrays, layout, place);
        foreach (MatArray coordinate in arrays.Where(array => !ReferenceEquals(array, matrix)))
        {
            string? name = CoordinateOf(coordinate.Name);
            int axis = Array.FindIndex(layout.Axes, each => each.Name == name);
            if (axis < 0 && name == "L" && !arrays.Exists(array => CoordinateOf(array.Name) == "R"))
            {
                axis = Array.FindIndex(layout.Axes, each => each.Name is "R" or "Lstar");
            }

            if (axis >= 0)
            {
                CheckCoordinate(coordinate, layout, axis, values, place);
            }
        }

        RequireSizes(matrix, layout, place);
        matrix.CopyTo(values);
        int node = Array.FindIndex(values, value => !quantity.Allows(value));
        return node < 0
            ? matrix.Day
            : throw place.Error(
                $"{matrix.Name} = {values[node]} at {layout.Describe(node)}: expected {quantity.Expected}");
    }

    /// <summary>P, R, L, V or K for a name that VERB-4D takes for that coordinate; else null.</summary>
    public static string? CoordinateOf(string name) =>
        name switch
        {
            "grid_w" => "P",
            "grid_x" => "R",
            "grid_y" or ['p', 'c', ..] => "V",
            "grid_z" or ['a', 'l', ..] => "K",
            ['P' or 'R' or 'L' or 'V' or 'K'] or ['P' or 'R' or 'L' or 'V' or 'K', '_', ..] => name[..1],
            _ => null,
        };

    /// <summary>Writes each field as a struct of arr, time, size and size1 to size4, as VERB-4D does.</summary>
    public static void Write(string path, int[] sizes, double day, params (string Name, Func<int, double> At)[] fields)
    {
        const int NameLength = 8;
        string[] names = [MatArray.ArrayField, MatArray.TimeField, "size", "size1", "size2", "size3", "size4"];
        double[] scalars = [day, 1, .. sizes.Select(size => (double)size)];
        long bytes = sizeof(double) * sizes.Aggregate(1L, (count, size) => count * size);
        if (bytes > sizeof(double) * MatFile.MostValues - 1024)
        {
            throw new IOException($"{new Place(path)}: a .mat variable ends at 2 GB; use io_method = binary");
        }

        byte[] arrayHead = MatFile.HeadOfNumbers("", [.. sizes.Select(size => (long)size)]);
        var tail = new Block();
        foreach (double scalar in scalars)
        {
            tail.Bytes(MatFile.HeadOfNumbers("", [1, 1])).Bytes(BitConverter.GetBytes(scalar));
        }

        byte[] fieldNames = Encoding.ASCII.GetBytes(
            string.Concat(names.Select(name => name.PadRight(NameLength, '\0'))));
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 1 << 16);
        file.Write(MatFile.Header("Verb"));
        foreach ((string name, Func<int, double> at) in fields)
        {
            file.Write(MatFile.HeadOfStruct(name, NameLength, fieldNames, arrayHead.Length + bytes + tail.Length));
            file.Write(arrayHead);
            foreach (int node in MatArray.Nodes(sizes))
            {
                double value = at(node);
                file.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in value)));
            }

            file.Write(tail.ToArray());
        }
    }

    /// <summary>The one variable that is no coordinate. Lstar may go by the name L, beside R.</summary>
    private static MatArray ValuesAmong(List<MatArray> arrays, MatrixLayout layout, Place place)
    {
        List<MatArray> others = arrays.FindAll(array => CoordinateOf(array.Name) is null);
        if (others.Count > 1 && others.FindAll(array => array.HasSizes(layout.Sizes)) is [var fitting])
        {
            return fitting;
        }

        if (others.Count == 0 && arrays.Exists(array => CoordinateOf(array.Name) == "R"))
        {
            others = arrays.FindAll(array => CoordinateOf(array.Name) == "L");
        }

        string found = string.Join(", ", arrays.Select(array => array.Name).DefaultIfEmpty("no array"));
        return (arrays.Count == 1 ? arrays : others) is [var only]
            ? only
            : throw place.Error(
                $"the file has {found}: expected one array of values, beside any coordinates named P, R or L, V and K");
    }

    private static void RequireSizes(MatArray array, MatrixLayout layout, Place place)
    {
        if (!array.HasSizes(layout.Sizes))
        {
            throw place.Error($"{array.Name} is {string.Join(" x ", array.Sizes)}: expected {layout}");
        }
    }

    /// <summary>A coordinate is given at every node, or as the list of its axis.</summary>
    private static void CheckCoordinate(
        MatArray coordinate,
        MatrixLayout layout,
        int axis,
        double[] scratch,
        Place place)
    {
        int size = layout.Sizes[axis];
        int stride = layout.Sizes.Skip(axis + 1).Aggregate(1, (product, each) => product * each);
        bool isList = coordinate.HasSizes([size]);
        if (!isList)
        {
            RequireSizes(coordinate, layout, place);
            coordinate.CopyTo(scratch);
        }

        for (int node = 0; node < scratch.Length; node++)
        {
            double found = isList ? coordinate.Values[node / stride % size] : scratch[node];
            if (double.IsNaN(found) || !layout.Agree(found, layout.Axes[axis].At(node)))
            {
                throw place.Error($"{coordinate.Name} = {found} is not on the grid: expected {layout.Describe(node)}");
            }
        }
    }
}
