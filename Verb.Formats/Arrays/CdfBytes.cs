using System.Buffers.Binary;
using System.IO.Compression;

namespace Verb.Formats.Arrays;

/// <summary>The bytes of a CDF file, unpacked if the whole file is compressed.</summary>
internal sealed class CdfBytes
{
    /// <summary>The most bytes of a file, packed or unpacked.</summary>
    public const int MostBytes = 400_000_000;

    /// <summary>The two magic numbers come before the first record.</summary>
    public const int FirstRecord = 8;

    private const uint Version3 = 0xCDF30001;
    private const uint Version26 = 0xCDF26002;
    private const uint WholeFileCompressed = 0xCCCC0001;
    private const int RunsOfZeros = 1;
    private const int Gzip = 5;

    /// <summary>Deflate cannot pack more tightly than this, so a larger claim is false.</summary>
    private const int TightestPacking = 1040;

    /// <summary>No record is shorter than its size and type.</summary>
    private const int ShortestRecord = 8;

    private long visits;

    public CdfBytes(string path)
    {
        Place = new Place(path);
        if (new FileInfo(path).Length > MostBytes)
        {
            throw Place.Error($"expected a CDF file of at most {MemoryBudget.Spelled(MostBytes)}");
        }

        Bytes = File.ReadAllBytes(path);
        IsVersion3 = BinaryPrimitives.ReadUInt32BigEndian(Bytes) == Version3;
        if (BinaryPrimitives.ReadUInt32BigEndian(Bytes.AsSpan(sizeof(uint))) == WholeFileCompressed)
        {
            var packed = new CdfRecord(this, FirstRecord, CdfRecordType.CompressedFile);
            long compression = packed.Offset();
            long size = packed.Offset();
            packed.SkipInts(1);
            Bytes = Unpack(packed.Rest, compression, size, FirstRecord);
        }
    }

    public Place Place { get; }

    public byte[] Bytes { get; }

    public bool IsVersion3 { get; }

    /// <summary>Whether a file that starts so is a CDF of version 2.6 (1996) or later.</summary>
    public static bool Starts(ReadOnlySpan<byte> start) =>
        start.Length >= FirstRecord && BinaryPrimitives.ReadUInt32BigEndian(start) is Version3 or Version26;

    /// <summary>Ends the reading of records that are linked in a circle.</summary>
    public void CountVisit()
    {
        visits++;
        if (visits > Bytes.Length / ShortestRecord)
        {
            throw Place.Error("this CDF file is damaged: its records are linked in a circle");
        }
    }

    /// <summary>Unpacks exactly <paramref name="size"/> bytes, after a margin of zeros.</summary>
    /// <param name="packed">The compressed bytes.</param>
    /// <param name="compression">The place of the record that names the method.</param>
    /// <param name="size">The bytes that they stand for.</param>
    /// <param name="margin">The zeros in front.</param>
    public byte[] Unpack(ReadOnlyMemory<byte> packed, long compression, long size, int margin = 0)
    {
        int method = new CdfRecord(this, compression, CdfRecordType.Compression).Int();
        if (method is not (RunsOfZeros or Gzip))
        {
            throw Place.Error($"this CDF file has compression {method}: expected gzip or run lengths, not Huffman's");
        }

        if (size < 0 || size > MostBytes || size > (long)TightestPacking * packed.Length)
        {
            throw Place.Error($"this CDF file is damaged, or unpacks to over {MemoryBudget.Spelled(MostBytes)}");
        }

        byte[] plain = new byte[margin + size];
        try
        {
            if (method == Gzip)
            {
                using var stream = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
                stream.ReadExactly(plain.AsSpan(margin));

                // Only reading on to the end checks the checksum.
                stream.ReadByte();
            }
            else
            {
                ExpandZeros(packed.Span, plain.AsSpan(margin));
            }
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw Place.Error("this CDF file is damaged: its compressed data do not unpack");
        }

        return plain;
    }

    /// <summary>A zero is followed by the count of further zeros.</summary>
    private static void ExpandZeros(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        int written = 0;
        for (int i = 0; i < packed.Length && written < plain.Length; i++)
        {
            plain[written] = packed[i];
            written++;
            if (packed[i] == 0 && i + 1 < packed.Length)
            {
                i++;
                written += packed[i];
            }
        }

        if (written < plain.Length)
        {
            throw new EndOfStreamException();
        }
    }
}
