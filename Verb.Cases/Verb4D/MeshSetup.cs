using Verb.Boundary;
using Verb.Diffusion;
using Verb.Formats;
using Verb.Formats.Verb4D;
using Verb.Grid;

namespace Verb.Cases.Verb4D;

/// <summary>
/// Lstar and the Jacobians. They follow time only with run_remapping, and are checked at each change.
/// </summary>
internal static class MeshSetup
{
    public static Mesh Read(FolderInput input)
    {
        bool mayRemap = input.Settings.Get(FolderKeys.Remapping) && input.Shape.Ls > 1;
        bool needsL = input.HasRadial || (mayRemap && input.TryFindMatrix("Lstar") is not null);
        var unused = new UpdatableMatrix(input.Shape.Nodes, []);
        return new Mesh(
            input.Shape,
            input.Grid.V,
            input.Grid.K,
            input.HasLocal ? Geometry(input, "G_local", FirstZeroInside, "a Jacobian other than 0") : unused,
            needsL ? Geometry(input, "Lstar", FirstNotRising, "Lstar to rise from each shell to the next") : unused,
            input.HasRadial ? Geometry(input, "G_radial", FirstZeroInside, "a Jacobian other than 0") : unused);
    }

    /// <summary>G_conv, which is 1 if it is absent.</summary>
    public static UpdatableMatrix ConvectionJacobian(FolderInput input) =>
        input.TryFindMatrix("G_conv") is null
            ? new UpdatableMatrix([.. Enumerable.Repeat(1.0, input.Shape.Nodes)])
            : Geometry(input, "G_conv", FirstNotPositive, "a Jacobian above 0");

    public static UpdatableMatrix Timescale(FolderInput input)
    {
        const string Name = "SaturationTimescale";
        return Checked(input, Name, input.Matrix(Name, Quantity.Finite), FirstNotPositive, "a number of days above 0");
    }

    private static int FirstNotPositive(double[] values, Shape shape) => Array.FindIndex(values, value => !(value > 0));

    private static UpdatableMatrix Geometry(
        FolderInput input,
        string name,
        Func<double[], Shape, int> firstFault,
        string expected)
    {
        UpdatableMatrix matrix = input.Matrix(name, Quantity.Finite);
        if (!matrix.IsConstant && !input.Settings.Get(FolderKeys.Remapping))
        {
            matrix = new UpdatableMatrix(matrix.At(input.Schedule.StartDay));
        }

        return Checked(input, name, matrix, firstFault, expected);
    }

    private static UpdatableMatrix Checked(
        FolderInput input,
        string name,
        UpdatableMatrix matrix,
        Func<double[], Shape, int> firstFault,
        string expected)
    {
        MatrixCursor cursor = matrix.Open();
        bool plain = matrix.PlainValues is not null;
        double[] values = matrix.PlainValues ?? new double[matrix.Length];
        foreach (double day in MatrixHistory.Changes(input.Schedule, input.Schedule.FirstStep - 1, cursor))
        {
            if (!plain)
            {
                cursor.Read(0, values).CopyTo(values);
            }

            int node = firstFault(values, input.Shape);
            if (node >= 0)
            {
                throw new Place(input.FindMatrix(name)).Error(
                    $"{values[node]} on day {day:G6} at {input.Grid.Layout.Describe(node)}: expected {expected}");
            }
        }

        return matrix;
    }

    private static int FirstNotRising(double[] l, Shape shape)
    {
        int perShell = shape.NodesPerShell;
        for (int shell = 0; shell < shape.Shells; shell++)
        {
            for (int node = shell * perShell, end = shell % shape.Ls == 0 ? node : node + perShell; node < end; node++)
            {
                if (l[node] <= l[node - perShell])
                {
                    return node;
                }
            }
        }

        return -1;
    }

    /// <summary>The equation is divided by G, except on the faces.</summary>
    private static int FirstZeroInside(double[] g, Shape shape)
    {
        static bool Inside(int index, int size) => size < 3 || (index % size > 0 && index % size < size - 1);
        for (int node = 0; node < g.Length; node++)
        {
            if (g[node] == 0
                && Inside(node, shape.Angles)
                && Inside(node / shape.Angles, shape.Energies)
                && Inside(node / shape.NodesPerShell, shape.Ls))
            {
                return node;
            }
        }

        return -1;
    }
}
