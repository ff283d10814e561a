using System.Runtime.InteropServices;
using System.Text;
using Verb.Formats.Hdf5;
using Verb.Formats.Stored;
using Verb.Grid;

namespace Verb.Formats.Exports;

/// <summary>
/// A run as a level 5 MAT-file, with psd(time, L, energy, angle). MATLAB's first index varies fastest, so the outputs
/// go to a scratch file and come back transposed, a few nodes at a time.
/// </summary>
[Experimental("VerbInternal")]
public static class MatFile
{
    private const int Int8 = 1;
    private const int Int32 = 5;
    private const int UInt32 = 6;
    private const int Double = 9;
    private const int Matrix = 14;
    private const int Utf16 = 17;
    private const int StructClass = 2;
    private const int CharClass = 4;
    private const int DoubleClass = 6;

    /// <summary>A variable of this format ends at 2 GB.</summary>
    internal const long MostValues = (int.MaxValue - 256) / sizeof(double);

    /// <summary>Holds up to <paramref name="room"/> values in memory.</summary>
    public static void Write(FileStream file, RunDescription run, IEnumerable<Snapshot> snapshots, int room = 1 << 21)
    {
        StoredGrid grid = run.Grid;
        Shape shape = run.Grid.Shape;
        int[] order =
        [
            .. Enumerable
                .Range(0, shape.Nodes)
                .Select(i => shape.Index(i % shape.Ls, i / shape.Ls % shape.Energies, i / shape.Ls / shape.Energies)),
        ];
        using var scratch = new FileStream(
            $"{file.Name}.scratch",
            FileMode.Create,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 0,
            FileOptions.DeleteOnClose);
        List<(double Day, double Kp, double Lpp)> rows = Spill(snapshots, order, scratch);

        file.Write(Header($"Verb {run.Version}"));
        long[] field = [shape.Ls, shape.Energies, shape.Angles];
        long[] column = [rows.Count, 1];
        Numbers(file, "time", column, [.. rows.Select(row => row.Day)]);
        Numbers(file, "Kp", column, [.. rows.Select(row => row.Kp)]);
        Numbers(file, "Lpp", column, [.. rows.Select(row => row.Lpp)]);
        Numbers(file, "L", [shape.Ls, 1], grid.L);
        Numbers(file, "energy", field, Array.ConvertAll(order, grid.EnergyMeV));
        Numbers(file, "angle", field, Array.ConvertAll(order, grid.AngleDegrees));
        double[] pc = Array.ConvertAll(order, node => grid.PcMeV[node]);
        Numbers(file, "pc", field, pc);
        Text(
            file,
            "units",
            $"time: days; energy, pc: MeV; angle: degree; psd: {RunDescription.PsdUnits}; flux: "
                + $"{RunDescription.FluxUnits}");
        Text(file, "start_time", run.StartTime is { } start ? RunDescription.Iso(start) : "");
        Text(file, "settings", run.Settings);
        foreach (string name in (string[])["psd", "flux"])
        {
            file.Write(HeadOfNumbers(name, [rows.Count, .. field]));
            Transpose(scratch, file, rows.Count, pc, asFlux: name == "flux", room);
        }
    }

    internal static byte[] Header(string writer) =>
        new Block()
            .Bytes(Encoding.ASCII.GetBytes($"MATLAB 5.0 MAT-file, written by {writer}".PadRight(116)[..116]))
            .Int64(0)
            .Int16(0x0100)
            .Bytes("IM"u8)
            .ToArray();

    /// <summary>All of an array of doubles but its values, which must follow.</summary>
    internal static byte[] HeadOfNumbers(string name, long[] sizes) =>
        Head(name, DoubleClass, sizes, Double, sizeof(double) * sizes.Aggregate(1L, (count, size) => count * size));

    /// <summary>All of a 1 × 1 struct but its fields, which must follow in so many bytes.</summary>
    internal static byte[] HeadOfStruct(string name, int nameLength, byte[] fieldNames, long bytes)
    {
        // The length of a name is a small element, whose tag has its four bytes in the upper half.
        Block head = Named(name, StructClass, [1, 1])
            .Int32((sizeof(int) << 16) + Int32, nameLength)
            .Int32(Int8, fieldNames.Length)
            .Aligned(new Block().Bytes(fieldNames));
        return new Block().Int32(Matrix, head.Length + bytes).Aligned(head).ToArray();
    }

    private static List<(double, double, double)> Spill(
        IEnumerable<Snapshot> snapshots,
        int[] order,
        FileStream scratch)
    {
        List<(double, double, double)> rows = [];
        double[] ordered = new double[order.Length];
        foreach (Snapshot now in snapshots)
        {
            if ((rows.Count + 1L) * order.Length > MostValues)
            {
                throw Place.CommandLine.Error(
                    $"--out: a .mat variable ends at 2 GB, which is {rows.Count} outputs of this run. Choose fewer "
                        + "with --every, --from or --to; or write .h5, which MATLAB reads with h5read");
            }

            for (int i = 0; i < order.Length; i++)
            {
                ordered[i] = now.Psd[order[i]];
            }

            scratch.Write(MemoryMarshal.AsBytes(ordered.AsSpan()));
            rows.Add((now.Day, now.Kp, now.Lpp));
        }

        return rows;
    }

    private static void Transpose(FileStream scratch, FileStream file, int times, double[] pc, bool asFlux, int room)
    {
        int most = Math.Clamp(room / times, 1, pc.Length);
        double[] row = new double[most];
        double[] block = new double[most * times];
        for (int first = 0; first < pc.Length; first += most)
        {
            int count = Math.Min(most, pc.Length - first);
            for (int time = 0; time < times; time++)
            {
                scratch.Position = sizeof(double) * ((long)time * pc.Length + first);
                scratch.ReadExactly(MemoryMarshal.AsBytes(row.AsSpan(0, count)));
                for (int i = 0; i < count; i++)
                {
                    block[i * times + time] = asFlux ? row[i] * pc[first + i] * pc[first + i] : row[i];
                }
            }

            file.Write(MemoryMarshal.AsBytes(block.AsSpan(0, count * times)));
        }
    }

    /// <summary>All of a variable but its values, which must follow, padded to eight bytes.</summary>
    private static byte[] Head(string name, int arrayClass, long[] sizes, int type, long bytes)
    {
        Block head = Named(name, arrayClass, sizes).Int32(type, bytes);
        return new Block().Int32(Matrix, head.Length + ((bytes + 7) & ~7)).Aligned(head).ToArray();
    }

    private static Block Named(string name, int arrayClass, long[] sizes) =>
        new Block()
            .Int32(UInt32, 8, arrayClass, 0)
            .Int32(Int32, 4 * sizes.Length)
            .Aligned(new Block().Int32(sizes))
            .Int32(Int8, name.Length)
            .Aligned(new Block().Bytes(Encoding.ASCII.GetBytes(name)));

    private static void Numbers(FileStream file, string name, long[] sizes, double[] values)
    {
        file.Write(HeadOfNumbers(name, sizes));
        file.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    /// <summary>
    /// MATLAB counts a character beyond the basic plane as two, and SciPy as one, so no length suits both. It is
    /// written as an escape, such as \U0001F600.
    /// </summary>
    internal static void Text(FileStream file, string name, string text)
    {
        text = string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp ? $"{rune}" : $"\\U{rune.Value:X8}"));
        file.Write(Head(name, CharClass, [text == "" ? 0 : 1, text.Length], Utf16, sizeof(char) * text.Length));
        file.Write(new Block().Aligned(new Block().Bytes(Encoding.Unicode.GetBytes(text))).ToArray());
    }
}
