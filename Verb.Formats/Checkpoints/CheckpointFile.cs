using System.IO.Hashing;
using System.Runtime.InteropServices;
using Verb.Formats.Text;

namespace Verb.Formats.Checkpoints;

/// <summary>
/// The checkpoint's bytes, as docs/safety.md lays them out. A change to them needs a new version, a reader for the old
/// one, and a fixture.
/// </summary>
[Experimental("VerbInternal")]
public static class CheckpointFile
{
    public const string Name = "checkpoint.verb";
    public const string DraftName = Name + ".part";
    public const int Version = 1;

    private const int Chunk = 1 << 16;

    private static ReadOnlySpan<byte> Magic => "VERBCKPT"u8;

    /// <summary>Replaces the folder's checkpoint in one move, so that a failure leaves the old one.</summary>
    /// <param name="folder">The output folder.</param>
    /// <param name="checkpoint">What to write.</param>
    /// <param name="durable">Whether to wait until the disk has it.</param>
    public static void Write(string folder, Checkpoint checkpoint, bool durable)
    {
        var target = new WholeFile(Path.Combine(folder, Name))
        {
            Draft = Path.Combine(folder, DraftName),
            IsDurable = durable,
        };
        target.Write(file =>
        {
            var hash = new XxHash3();
            Put(Header(checkpoint));
            foreach (double[] numbers in checkpoint.Numbers.Values)
            {
                for (int start = 0; start < numbers.Length; start += Chunk)
                {
                    Put(MemoryMarshal.AsBytes(numbers.AsSpan(start, Math.Min(Chunk, numbers.Length - start))));
                }
            }

            file.Write(BitConverter.GetBytes(hash.GetCurrentHashAsUInt64()));

            void Put(ReadOnlySpan<byte> bytes)
            {
                hash.Append(bytes);
                file.Write(bytes);
            }
        });
    }

    public static Checkpoint Read(string path)
    {
        InputException Refusal(string cause) => new Place(path).Error($"{cause}; run without --resume to start afresh");
        using var reader = new BinaryReader(new BufferedStream(LineReader.OpenFile(path)));
        long end = reader.BaseStream.Length - sizeof(ulong);
        if (end < Magic.Length + sizeof(int) || !Magic.SequenceEqual(reader.ReadBytes(Magic.Length)))
        {
            throw Refusal("the checkpoint is damaged: it does not begin as one");
        }

        // The checksum comes first, so no count is trusted before it has passed.
        reader.BaseStream.Position = end;
        if (reader.ReadUInt64() != FileHash.Of(path, 0, end))
        {
            throw Refusal("the checkpoint is damaged: its checksum is wrong");
        }

        reader.BaseStream.Position = Magic.Length;
        if (reader.ReadInt32() is not Version and int version)
        {
            throw Refusal(
                $"the checkpoint has format version {version}, and this Verb reads up to {Version}: use a newer Verb");
        }

        try
        {
            return Body(reader, end);
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException)
        {
            throw Refusal("the checkpoint is damaged: its parts do not fit together");
        }
    }

    private static byte[] Header(Checkpoint checkpoint)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Magic);
        writer.Write(Version);
        writer.Write(checkpoint.Step);
        writer.Write(checkpoint.LastStep);
        writer.Write(checkpoint.Settings.Count);
        foreach ((string key, string value) in checkpoint.Settings)
        {
            writer.Write(key);
            writer.Write(value);
        }

        writer.Write(checkpoint.Inputs.Count);
        foreach (InputStamp input in checkpoint.Inputs)
        {
            writer.Write(input.Name);
            writer.Write(input.Length);
            writer.Write(input.IsHashed);
            writer.Write(input.Mark);
        }

        writer.Write(checkpoint.Outputs.Count);
        foreach (OutputMark output in checkpoint.Outputs)
        {
            writer.Write(output.Name);
            writer.Write(output.Length);
            writer.Write(output.TailHash);
        }

        writer.Write(checkpoint.Numbers.Count);
        foreach ((string name, double[] numbers) in checkpoint.Numbers)
        {
            writer.Write(name);
            writer.Write(numbers.Length);
        }

        return bytes.ToArray();
    }

    private static Checkpoint Body(BinaryReader reader, long end)
    {
        List<T> ListOf<T>(Func<T> read)
        {
            List<T> items = [];
            for (int left = reader.ReadInt32(); left > 0; left--)
            {
                items.Add(read());
            }

            return items;
        }

        int step = reader.ReadInt32();
        int lastStep = reader.ReadInt32();
        List<(string, string)> settings = ListOf(() => (reader.ReadString(), reader.ReadString()));
        List<InputStamp> inputs = ListOf(() =>
            new InputStamp(reader.ReadString(), reader.ReadInt64(), reader.ReadBoolean(), reader.ReadUInt64()));
        List<OutputMark> outputs = ListOf(() =>
            new OutputMark(reader.ReadString(), reader.ReadInt64(), reader.ReadUInt64()));
        List<(string Name, uint Count)> arrays = ListOf(() => (reader.ReadString(), reader.ReadUInt32()));
        if (reader.BaseStream.Position + sizeof(double) * arrays.Sum(array => (long)array.Count) != end
            || outputs.Exists(output => output.Length < 0 || Path.GetFileName(output.Name) != output.Name))
        {
            throw new FormatException();
        }

        Dictionary<string, double[]> numbers = [];
        foreach ((string name, uint count) in arrays)
        {
            double[] values = new double[count];
            for (int start = 0; start < values.Length; start += Chunk)
            {
                reader.BaseStream.ReadExactly(
                    MemoryMarshal.AsBytes(values.AsSpan(start, Math.Min(Chunk, values.Length - start))));
            }

            numbers.Add(name, values);
        }

        return new Checkpoint(step, lastStep, settings, inputs, outputs, numbers);
    }
}
