using Verb.Formats.Matrices;
using Verb.Formats.Text;
using Verb.Grid;

namespace Verb.Formats.Verb4D;

/// <summary>Reads grid.pltb or grid.plt, with one shell in memory at a time, or grid.mat.</summary>
[Experimental("VerbInternal")]
public sealed class FolderGridReader
{
    private const string Names = "PRVK";

    private readonly Shape shape;
    private readonly ShellCoordinate p;
    private readonly ShellCoordinate r;
    private readonly List<double> v = [];
    private readonly List<double> k = [];

    private FolderGridReader(int[] sizes, Place place)
    {
        if (sizes.Length != 4
            || Array.Exists(sizes, size => size is < 1 or > Limits.NodesPerAxis)
            || sizes.Aggregate(1.0, (nodes, size) => nodes * size) > Limits.Nodes)
        {
            throw place.Error(
                $"the header gives the sizes [{string.Join(", ", sizes)}]: expected those of P, R, V and K, "
                    + $"each from 1 to {Limits.NodesPerAxis}, and {Limits.Nodes} nodes at most");
        }

        shape = new Shape(sizes[1], sizes[2], sizes[3], sizes[0]);
        p = new ShellCoordinate(shape);
        r = new ShellCoordinate(shape);
    }

    /// <summary>The grid of an input folder, in the first of its three forms that is there; null if none is.</summary>
    public static FolderGrid? Read(Func<string, string?> tryFind, Action<Shape, Place> admit)
    {
        if (tryFind("grid.pltb") is { } binary)
        {
            return ReadBinary(binary, admit);
        }

        if (tryFind("grid.plt") is { } text)
        {
            return ReadText(text, admit);
        }

        return tryFind("grid.mat") is { } mat ? ReadMat(mat, admit) : null;
    }

    /// <summary>Four arrays, one after the other.</summary>
    public static FolderGrid ReadBinary(string path, Action<Shape, Place> admit)
    {
        using FileStream file = LineReader.OpenFile(path);
        var grid = new FolderGridReader(PltbFile.ReadSizes(file, Names.Length), new Place(path));
        PltbFile.RequireLength(file, (long)Names.Length * grid.shape.Nodes);
        admit(grid.shape, new Place(path));
        double[] values = new double[grid.shape.NodesPerShell];
        for (int axis = 0; axis < Names.Length; axis++)
        {
            for (int shell = 0; shell < grid.shape.Shells; shell++)
            {
                PltbFile.ReadValues(file, values);
                grid.Add(axis, shell, values, _ => new Place(path));
            }
        }

        return grid.Finish();
    }

    /// <summary>Four variables, known by their names.</summary>
    public static FolderGrid ReadMat(string path, Action<Shape, Place> admit)
    {
        var place = new Place(path);
        List<MatArray> arrays = MatReader.Read(path);
        MatArray? Named(char axis) => arrays.Find(array => MatMatrix.CoordinateOf(array.Name) == $"{axis}");
        MatArray Coordinate(char axis) =>
            Named(axis)
            ?? (axis == 'R' ? Named('L') : null)
            ?? throw place.Error($"there is no {axis}: expected the arrays P, R, V and K");

        // MATLAB leaves out the last indices where they have one node.
        int[] given = Coordinate('P').Sizes;
        int[] sizes = [.. given, .. Enumerable.Repeat(1, Math.Max(Names.Length - given.Length, 0))];
        var grid = new FolderGridReader(sizes, place);
        admit(grid.shape, place);
        double[] field = new double[grid.shape.Nodes];
        for (int axis = 0; axis < Names.Length; axis++)
        {
            MatArray array = Coordinate(Names[axis]);
            if (!array.HasSizes(sizes))
            {
                throw place.Error(
                    $"{array.Name} is {string.Join(" x ", array.Sizes)}: expected {string.Join(" x ", sizes)}, as P is"
                );
            }

            array.CopyTo(field);
            for (int shell = 0; shell < grid.shape.Shells; shell++)
            {
                grid.Add(axis, shell, grid.shape.Shell(field, shell), _ => place);
            }
        }

        return grid.Finish();
    }

    /// <summary>Four columns.</summary>
    public static FolderGrid ReadText(string path, Action<Shape, Place> admit)
    {
        using var reader = new PltReader(path);
        Zone zone =
            reader.NextZone()
            ?? throw new Place(path).Error("expected a ZONE line and rows of P, R, V and K, found no numbers");
        var grid = new FolderGridReader([.. Enumerable.Reverse(zone.Sizes)], zone.Place);
        admit(grid.shape, zone.Place);

        // Lists grow with the rows that are really there, whatever the header claims.
        List<double>[] columns =
        [
            [],
            [],
            [],
            [],
        ];
        List<int> lines = [];
        for (int shell = 0; shell < grid.shape.Shells; shell++, lines.Clear())
        {
            for (; lines.Count < grid.shape.NodesPerShell; lines.Add(reader.Place.Line))
            {
                if (!reader.NextRow() || reader.Row.Length < Names.Length)
                {
                    throw reader.Place.Error(
                        $"the table is too short: expected {grid.shape.Nodes} rows of P, R, V and K");
                }

                for (int axis = 0; axis < Names.Length; axis++)
                {
                    columns[axis].Add(reader.Row[axis]);
                }
            }

            for (int axis = 0; axis < Names.Length; axis++)
            {
                grid.Add(
                    axis,
                    shell,
                    System.Runtime.InteropServices.CollectionsMarshal.AsSpan(columns[axis]),
                    node => new Place(path, lines[node]));
                columns[axis].Clear();
            }
        }

        return reader.NextRow()
            ? throw reader.Place.Error($"the table is too long: expected {grid.shape.Nodes} rows")
            : grid.Finish();
    }

    private FolderGrid Finish() => new(shape, p.ToCoordinate(), r.ToCoordinate(), [.. v], [.. k]);

    private void Add(int axis, int shell, ReadOnlySpan<double> values, Func<int, Place> placeOf)
    {
        InputException Error(int node, double found, string expected) =>
            placeOf(node)
                .Error(
                    $"{Names[axis]} = {found} at sector {shell / shape.Ls + 1}, shell {shell % shape.Ls + 1}, "
                        + $"V node {node / shape.Angles + 1}, K node {node % shape.Angles + 1}: expected {expected}");

        for (int node = 0; node < values.Length; node++)
        {
            if (!double.IsFinite(values[node]))
            {
                throw Error(node, values[node], "a finite number");
            }
        }

        if (axis < FolderGrid.VAxis)
        {
            (axis == FolderGrid.RAxis ? r : p).Add(values);
            return;
        }

        (List<double> list, int count, int stride, int across) =
            axis == FolderGrid.VAxis ? (v, shape.Energies, shape.Angles, 1) : (k, shape.Angles, 1, shape.Angles);
        for (int i = 0; i < count; i++)
        {
            double value = values[i * stride];
            double slack = FolderGrid.Tolerance * Math.Abs(value);
            if (i > 0 && Math.Sign(value - list[^1]) * Math.Sign(values[stride] - values[0]) <= 0)
            {
                throw Error(i * stride, value, $"{Names[axis]} to rise, or to fall, from each node to the next");
            }

            for (int node = i * stride, left = values.Length / count; left > 0; node += across, left--)
            {
                if (Math.Abs(values[node] - value) > slack)
                {
                    throw Error(
                        node,
                        values[node],
                        $"{value}, since Verb needs a grid on which V does not vary along K, nor K along V");
                }
            }

            list.Add(value);
        }
    }
}
