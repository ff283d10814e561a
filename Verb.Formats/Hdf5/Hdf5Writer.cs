using System.Runtime.InteropServices;
using System.Text;
using Verb.Formats.Stored;

namespace Verb.Formats.Hdf5;

/// <summary>
/// Writes a run as HDF5, output by output. PureHDF cannot add to a file, which a run must do to be killed, resumed or
/// extended, so the layout is our own. The header is written last: the file is whole at every moment, and its bytes
/// depend on its outputs alone.
/// </summary>
[Experimental("VerbInternal")]
public sealed class Hdf5Writer : IDisposable
{
    public const string Name = "OutPSD.h5";
    public const string Format = "Verb PSD";
    public const int FormatVersion = 1;

    private const int HeaderBytes = 6144;
    private const int SettingsRoom = 16384;
    private const int Piece = 8192;

    private readonly FileStream file;
    private readonly RunDescription run;
    private readonly GrowingSet[] growing;
    private readonly (string Name, string Units, long[] Sizes, Func<int, double> At)[] grids;
    private readonly byte[] settings;
    private readonly ChunkIndex index;
    private readonly double[] piece = new double[Piece];
    private readonly float[] narrowed = new float[Piece];

    /// <summary>
    /// Takes over a file, which is empty or holds this many outputs of the same run. f and the flux have
    /// <paramref name="size"/> bytes a value.
    /// </summary>
    public Hdf5Writer(FileStream file, RunDescription run, int size, long outputs = 0)
    {
        this.file = file;
        this.run = run;
        Outputs = outputs;
        StoredGrid grid = run.Grid;
        long[] shape = [grid.Shape.Ls, grid.Shape.Energies, grid.Shape.Angles];
        string days = run.StartTime is { } start ? $"days since {start:yyyy-MM-dd HH:mm:ss}" : "days";
        growing =
        [
            new("time", days, sizeof(double)),
            new("Kp", "1", sizeof(double)),
            new("Lpp", "1", sizeof(double)),
            new("psd", RunDescription.PsdUnits, size, shape),
            new("flux", RunDescription.FluxUnits, size, shape),
        ];
        grids =
        [
            ("L", "1", shape[..1], l => grid.L[l]),
            ("energy", "MeV", shape, grid.EnergyMeV),
            ("angle", "degree", shape, grid.AngleDegrees),
            ("pc", "MeV", shape, node => grid.PcMeV[node]),
        ];

        // The room for the settings stays the same when a run is extended, and its nDays gains a digit.
        settings = new byte[(Encoding.UTF8.GetByteCount(run.Settings) / SettingsRoom + 1) * SettingsRoom];
        Encoding.UTF8.GetBytes(run.Settings, settings);
        index = new ChunkIndex(
            growing,
            HeaderBytes + settings.Length + grids.Sum(set => sizeof(double) * Count(set.Sizes)));
    }

    public long Outputs { get; private set; }

    /// <summary>Whether the file is as long as its outputs make it, here.</summary>
    public bool Fits => file.Length == index.FileLength(Outputs);

    public void Append(Snapshot now)
    {
        if (Outputs == 0)
        {
            file.Position = HeaderBytes;
            file.Write(settings);
            Array.ForEach(grids, set => Write((int)Count(set.Sizes), sizeof(double), set.At));
        }

        double[] psd = now.Psd;
        double[] pc = run.Grid.PcMeV;
        file.Position = index.RecordAddress(Outputs);
        file.Write(MemoryMarshal.AsBytes([now.Day, now.Kp, now.Lpp]));
        Write(psd.Length, growing[^1].Size, node => psd[node]);
        Write(psd.Length, growing[^1].Size, node => psd[node] * pc[node] * pc[node]);
        Outputs++;
        WriteIndexAndHeader();
    }

    /// <summary>
    /// For a file that was cut back to its outputs: forgets all later ones, and takes the settings of this run.
    /// </summary>
    public void Mend()
    {
        file.Position = HeaderBytes;
        file.Write(settings);
        WriteIndexAndHeader();
    }

    public void Dispose() => file.Dispose();

    private static long Count(long[] sizes) => sizes.Aggregate(1L, (product, size) => product * size);

    private void Write(int count, int size, Func<int, double> at)
    {
        for (int first = 0; first < count; first += Piece)
        {
            int length = Math.Min(Piece, count - first);
            for (int i = 0; i < length; i++)
            {
                piece[i] = at(first + i);
                narrowed[i] = (float)piece[i];
            }

            file.Write(
                size == sizeof(float)
                    ? MemoryMarshal.AsBytes(narrowed.AsSpan(0, length))
                    : MemoryMarshal.AsBytes(piece.AsSpan(0, length)));
        }
    }

    private void WriteIndexAndHeader()
    {
        foreach ((long address, byte[] bytes) in index.NodesOfLast(Outputs).Append((0, Header().ToArray())))
        {
            file.Position = address;
            file.Write(bytes);
        }

        file.Flush();
    }

    private Block Header()
    {
        Block objects = new();
        List<(string, long)> links = [];
        long address = HeaderBytes + settings.Length;
        void Add(string name, ObjectHeader header)
        {
            links.Add((name, ObjectHeader.SuperblockBytes + objects.Length));
            objects.Aligned(header.ToBlock());
        }

        foreach ((int i, GrowingSet set) in growing.Index())
        {
            Add(
                set.Name,
                ObjectHeader
                    .Growing(set.Size, Outputs, set.Chunk, index.RootAddress(i, Outputs))
                    .With("units", set.Units)
                    .With("axes", set.Chunk is [] ? "time" : "time, L, energy, angle"));
        }

        foreach ((string name, string units, long[] sizes, _) in grids)
        {
            Add(
                name,
                ObjectHeader
                    .Contiguous(ObjectHeader.Float(sizeof(double)), sizes, address, sizeof(double) * Count(sizes))
                    .With("units", units)
                    .With("axes", sizes is [_] ? "L" : "L, energy, angle"));
            address += sizeof(double) * Count(sizes);
        }

        Add("settings", ObjectHeader.Contiguous(ObjectHeader.Text(settings.Length), [], HeaderBytes, settings.Length));
        ObjectHeader root = ObjectHeader
            .Group(links)
            .With("format", Format)
            .With("format_version", FormatVersion)
            .With("verb_version", run.Version);
        root = run.StartTime is { } start ? root.With("start_time", RunDescription.Iso(start)) : root;
        return ObjectHeader
            .Superblock(ObjectHeader.SuperblockBytes + objects.Length, index.FileLength(Outputs))
            .Aligned(objects)
            .Aligned(root.ToBlock())
            .ZerosUpTo(HeaderBytes);
    }
}
