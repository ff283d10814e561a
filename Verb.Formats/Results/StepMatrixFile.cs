using System.Runtime.InteropServices;
using Verb.Formats.Exports;
using Verb.Grid;

namespace Verb.Formats.Results;

/// <summary>
/// DiffMat/Kp=4.mat: A, B and C of the steps along each axis. An array's first two indices choose the line, in the
/// order of L, energy and angle; the next is the row, and the last of A the column.
/// </summary>
[Experimental("VerbInternal")]
public static class StepMatrixFile
{
    public const string Folder = "DiffMat";

    private static readonly string[] AxisNames = ["L", "pc", "alpha"];

    /// <summary>MATLAB's num2str gives five significant digits to a number under 10.</summary>
    public static string NameFor(double kp) => $"Kp={kp:G5}.mat".Replace('E', 'e');

    public static double Bytes(Shape shape) =>
        (double)sizeof(double) * shape.Nodes * (shape.Ls + shape.Energies + shape.Angles + 2 * AxisNames.Length);

    /// <summary>Whether each A is within the 2 GB of a variable.</summary>
    public static bool Holds(Shape shape) =>
        (long)shape.Nodes * Math.Max(shape.Ls, Math.Max(shape.Energies, shape.Angles)) <= MatFile.MostValues;

    public static void Write(FileStream file, IEnumerable<LineRows> steps)
    {
        file.Write(MatFile.Header("Verb"));
        foreach (LineRows rows in steps)
        {
            WriteAxis(file, rows);
        }
    }

    private static void WriteAxis(FileStream file, LineRows rows)
    {
        (int Size, int Stride)[] across = rows.Across();

        // The first node of each line. MATLAB's first index varies fastest.
        int[] lines =
        [
            .. Enumerable
                .Range(0, across[0].Size * across[1].Size)
                .Select(line => line % across[0].Size * across[0].Stride + line / across[0].Size * across[1].Stride),
        ];

        // Writes one row of every line; for null, zeros.
        void WriteRow(double[]? field, int row)
        {
            int offset = row * rows.Stride;
            double[] values = Array.ConvertAll(lines, first => field?[first + offset] ?? 0);
            file.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        string prefix = $"{AxisNames[rows.Axis]}_matr_";
        file.Write(MatFile.HeadOfNumbers(prefix + "A", [across[0].Size, across[1].Size, rows.Size, rows.Size]));
        for (int column = 0; column < rows.Size; column++)
        {
            for (int row = 0; row < rows.Size; row++)
            {
                double[]? diagonal = (column - row) switch
                {
                    -1 => rows.Below,
                    0 => rows.Diagonal,
                    1 => rows.Above,
                    _ => null,
                };
                WriteRow(diagonal, row);
            }
        }

        foreach ((string name, double[] field) in ((string, double[])[])[("B", rows.B), ("C", rows.C)])
        {
            file.Write(MatFile.HeadOfNumbers(prefix + name, [across[0].Size, across[1].Size, rows.Size]));
            for (int row = 0; row < rows.Size; row++)
            {
                WriteRow(field, row);
            }
        }
    }
}
