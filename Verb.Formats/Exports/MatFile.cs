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
    private const int CharClass = 4;
    private const int DoubleClass = 6;

    /// <summary>A variable of this format ends at 2 GB.</summary>
    private const long MostValues = (int.MaxValue - 256) / sizeof(double);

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

        file.Write(
            new Block()
                .Bytes(
                    Encoding.ASCII.GetBytes($"MATLAB 5.0 MAT-file, written by Verb {run.Version}".PadRight(116)[..116]))
                .Int64(0)
                .Int16(0x0100)
                .Bytes("IM"u8)
                .ToArray());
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
            Head(file, name, DoubleClass, [rows.Count, .. field], Double, scratch.Length);
            Transpose(scratch, file, rows.Count, pc, asFlux: name == "flux", room);
        }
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
    private static void Head(FileStream file, string name, int arrayClass, long[] sizes, int type, long bytes)
    {
        Block head = new Block()
            .Int32(UInt32, 8, arrayClass, 0)
            .Int32(Int32, 4 * sizes.Length)
            .Aligned(new Block().Int32(sizes))
            .Int32(Int8, name.Length)
            .Aligned(new Block().Bytes(Encoding.ASCII.GetBytes(name)))
            .Int32(type, bytes);
        file.Write(new Block().Int32(Matrix, head.Length + ((bytes + 7) & ~7)).Aligned(head).ToArray());
    }

    private static void Numbers(FileStream file, string name, long[] sizes, double[] values)
    {
        Head(file, name, DoubleClass, sizes, Double, (long)sizeof(double) * values.Length);
        file.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private static void Text(FileStream file, string name, string text)
    {
        Head(file, name, CharClass, [text == "" ? 0 : 1, text.Length], Utf16, sizeof(char) * text.Length);
        file.Write(new Block().Aligned(new Block().Bytes(Encoding.Unicode.GetBytes(text))).ToArray());
    }
}
