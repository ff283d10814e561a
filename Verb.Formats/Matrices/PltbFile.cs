using System.Runtime.InteropServices;
using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>
/// VERB-4D's binary matrix: a little-endian int32 for each axis, slowest first, then arrays of float64.
/// </summary>
internal static class PltbFile
{
    /// <summary>Reads the values straight into their array.</summary>
    public static void Read(string path, MatrixLayout layout, Quantity quantity, double[] values)
    {
        using FileStream file = LineReader.OpenFile(path);
        int[] sizes = ReadSizes(file, layout.Sizes.Length);
        if (!sizes.AsSpan().SequenceEqual(layout.Sizes))
        {
            throw new Place(path).Error($"the header says {string.Join(" x ", sizes)} nodes: expected {layout}");
        }

        RequireLength(file, values.Length);
        ReadValues(file, values);
        double min = quantity.Min;
        double max = quantity.Max;
        for (int node = 0; node < values.Length; node++)
        {
            if (!(values[node] >= min && values[node] <= max))
            {
                throw new Place(path).Error($"{values[node]} at {layout.Describe(node)}: expected {quantity.Expected}");
            }
        }
    }

    public static int[] ReadSizes(FileStream file, int axes)
    {
        int[] sizes = new int[axes];
        Span<byte> bytes = MemoryMarshal.AsBytes(sizes.AsSpan());
        return file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
            ? sizes
            : throw new Place(file.Name).Error($"the file is too short: expected a header of {axes} 32-bit sizes");
    }

    /// <summary>Refuses a file in which anything but <paramref name="count"/> values is left to read.</summary>
    public static void RequireLength(FileStream file, long count)
    {
        long expected = file.Position + sizeof(double) * count;
        if (file.Length != expected)
        {
            throw new Place(file.Name).Error(
                $"the file has {file.Length} bytes: expected {expected}, for its header and {count} values");
        }
    }

    public static void ReadValues(FileStream file, Span<double> values) =>
        file.ReadExactly(MemoryMarshal.AsBytes(values));

    public static void Write(string path, ReadOnlySpan<int> sizes, ReadOnlySpan<double> values)
    {
        const int Chunk = 1 << 24;
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        file.Write(MemoryMarshal.AsBytes(sizes));
        for (int start = 0; start < values.Length; start += Chunk)
        {
            file.Write(MemoryMarshal.AsBytes(values.Slice(start, Math.Min(Chunk, values.Length - start))));
        }
    }
}
