using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Verb.Formats.Matrices;

/// <summary>
/// Reads the real arrays of a level 5 MAT-file, plain or as the field <c>arr</c> of a struct, compressed or not. Other
/// variables are passed over. The layout is that of MathWorks' "MAT-File Format".
/// </summary>
internal static class MatLevel5
{
    public const int HeaderBytes = 128;

    private const int MatrixElement = 14;
    private const int CompressedElement = 15;
    private const int StructClass = 2;
    private const int SparseClass = 5;
    private const int DoubleClass = 6;
    private const int UInt64Class = 15;
    private const int ComplexFlag = 0x800;

    /// <summary>
    /// Reads from the end of the header on. A damaged file gives an InvalidDataException or ends early.
    /// </summary>
    public static List<MatArray> Read(FileStream file)
    {
        List<MatArray> arrays = [];
        while (file.Position < file.Length)
        {
            (int type, int length) = ReadTag(file);
            long next = file.Position + length;
            if (next > file.Length)
            {
                throw new EndOfStreamException();
            }

            byte[] variable = type == CompressedElement ? Inflate(file, length) : ReadBytes(file, length);
            if (type is CompressedElement or MatrixElement && Parse(variable, null) is { } array)
            {
                arrays.Add(array);
            }

            file.Position = next;
        }

        return arrays;
    }

    private static (int Type, int Length) ReadTag(Stream stream)
    {
        Span<byte> tag = stackalloc byte[8];
        stream.ReadExactly(tag);
        int length = BinaryPrimitives.ReadInt32LittleEndian(tag[4..]);
        return length >= 0 && length <= Array.MaxLength
            ? (BinaryPrimitives.ReadInt32LittleEndian(tag), length)
            : throw new InvalidDataException("a variable claims more than 2 GB");
    }

    private static byte[] Inflate(FileStream file, int packedLength)
    {
        // Deflate packs 1032 bytes into one at best, so a damaged length is not allocated.
        const long MostRatio = 1032;
        using var inflated = new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true);
        (int type, int length) = ReadTag(inflated);
        if (length > MostRatio * packedLength)
        {
            throw new InvalidDataException("a variable claims more than it can hold");
        }

        byte[] bytes = ReadBytes(inflated, length);

        // Reading on to the end has the checksum compared.
        inflated.CopyTo(Stream.Null);
        return type == MatrixElement ? bytes : [];
    }

    private static byte[] ReadBytes(Stream stream, int length)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(length);
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Takes the next element off the front. One of up to four bytes may share eight with its tag.</summary>
    private static ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> rest, out int type)
    {
        uint word = rest.Length >= 8 ? BinaryPrimitives.ReadUInt32LittleEndian(rest) : throw new EndOfStreamException();
        bool small = word >> 16 != 0;
        int start = small ? 4 : 8;
        long length = small ? word >> 16 : BinaryPrimitives.ReadUInt32LittleEndian(rest[4..]);
        if (start + length > rest.Length)
        {
            throw new EndOfStreamException();
        }

        type = (int)(word & 0xFFFF);
        ReadOnlySpan<byte> data = rest.Slice(start, (int)length);
        rest = rest[(int)Math.Min((start + length + 7) & ~7, rest.Length)..];
        return data;
    }

    /// <summary>A field of a struct has no name of its own, and goes by that of the struct.</summary>
    private static MatArray? Parse(ReadOnlySpan<byte> element, string? structName)
    {
        if (element.IsEmpty || MemoryMarshal.Cast<byte, int>(Next(ref element, out _)) is not [var flags, ..])
        {
            return null;
        }

        int arrayClass = flags & 0xFF;
        if (arrayClass is not (StructClass or >= SparseClass and <= UInt64Class))
        {
            return null;
        }

        int[] sizes = MemoryMarshal.Cast<byte, int>(Next(ref element, out _)).ToArray();
        string ownName = Encoding.ASCII.GetString(Next(ref element, out _));
        string name = structName ?? ownName;
        if (arrayClass == StructClass)
        {
            return structName is null && Array.TrueForAll(sizes, size => size == 1) ? ParseStruct(element, name) : null;
        }

        if (arrayClass < DoubleClass || (flags & ComplexFlag) != 0)
        {
            throw new InvalidDataException($"{name} is sparse or complex, where a full real array belongs");
        }

        ReadOnlySpan<byte> data = Next(ref element, out int type);
        double[] values = Numbers(data, type);
        return
            Array.TrueForAll(sizes, size => size >= 0)
            && sizes.Aggregate(1.0, (count, size) => count * size) == values.Length
            ? new MatArray(name, sizes, values)
            : throw new InvalidDataException($"{name} has {values.Length} values for {string.Join(" x ", sizes)}");
    }

    private static MatArray? ParseStruct(ReadOnlySpan<byte> element, string name)
    {
        if (MemoryMarshal.Cast<byte, int>(Next(ref element, out _)) is not [> 0 and var nameLength])
        {
            return null;
        }

        MatArray? array = null;
        double day = double.NaN;
        for (
            ReadOnlySpan<byte> names = Next(ref element, out _);
            names.Length >= nameLength;
            names = names[nameLength..])
        {
            string field = Encoding.ASCII.GetString(names[..nameLength]).Split('\0')[0];
            ReadOnlySpan<byte> content = Next(ref element, out _);
            if (field == MatArray.ArrayField)
            {
                array = Parse(content, name);
            }
            else if (field == MatArray.TimeField && Parse(content, name) is { Values: [var time] })
            {
                day = time;
            }
        }

        return array is null ? null : array with { Day = day };
    }

    /// <summary>MATLAB stores doubles in the narrowest type that holds them all.</summary>
    private static double[] Numbers(ReadOnlySpan<byte> data, int type) =>
        type switch
        {
            1 => Widen<sbyte>(data),
            2 => Widen<byte>(data),
            3 => Widen<short>(data),
            4 => Widen<ushort>(data),
            5 => Widen<int>(data),
            6 => Widen<uint>(data),
            7 => Widen<float>(data),
            9 => Widen<double>(data),
            12 => Widen<long>(data),
            13 => Widen<ulong>(data),
            _ => throw new InvalidDataException($"numbers of the unknown type {type}"),
        };

    private static double[] Widen<T>(ReadOnlySpan<byte> data)
        where T : unmanaged, System.Numerics.INumberBase<T>
    {
        ReadOnlySpan<T> stored = MemoryMarshal.Cast<byte, T>(data);
        double[] values = new double[stored.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = double.CreateTruncating(stored[i]);
        }

        return values;
    }
}
