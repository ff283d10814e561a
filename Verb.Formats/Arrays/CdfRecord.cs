using System.Buffers.Binary;
using System.Text;

namespace Verb.Formats.Arrays;

/// <summary>The kinds of internal record, as the CDF Internal Format Description numbers them.</summary>
internal enum CdfRecordType
{
    Descriptor = 1,
    GlobalDescriptor = 2,
    RVariable = 3,
    Attribute = 4,
    REntry = 5,
    Index = 6,
    Values = 7,
    ZVariable = 8,
    ZEntry = 9,
    CompressedFile = 10,
    Compression = 11,
    CompressedValues = 13,
}

/// <summary>
/// Reads the fields of one internal record of a CDF file in turn. They are big-endian whatever the data are. Nothing
/// can be read beyond the record's end.
/// </summary>
internal sealed class CdfRecord
{
    private readonly CdfBytes file;
    private readonly long start;
    private ReadOnlyMemory<byte> rest;

    public CdfRecord(CdfBytes file, long offset, params CdfRecordType[] expected)
    {
        this.file = file;
        start = offset;
        rest = offset > 0 && offset < file.Bytes.Length ? file.Bytes.AsMemory((int)offset) : throw Damaged();
        int available = rest.Length;
        long size = Offset();
        Type = (CdfRecordType)Int();
        int header = available - rest.Length;
        if (size < header || size > available || !expected.Contains(Type))
        {
            throw Damaged();
        }

        rest = rest[..(int)(size - header)];
        file.CountVisit();
    }

    public CdfRecordType Type { get; }

    /// <summary>The bytes that have not been read yet.</summary>
    public ReadOnlyMemory<byte> Rest => rest;

    public int Int() => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)).Span);

    /// <summary>A place or a size: eight bytes from version 3 on, four before.</summary>
    public long Offset() => file.IsVersion3 ? BinaryPrimitives.ReadInt64BigEndian(Take(sizeof(long)).Span) : Int();

    public int[] Ints(int count) =>
        count >= 0 && count <= rest.Length / sizeof(int)
            ? [.. Enumerable.Range(0, count).Select(_ => Int())]
            : throw Damaged();

    public void SkipInts(int count) => Take(count * sizeof(int));

    public string Name() => Encoding.UTF8.GetString(Take(file.IsVersion3 ? 256 : 64).Span).Split('\0')[0].Trim();

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > rest.Length)
        {
            throw Damaged();
        }

        ReadOnlyMemory<byte> taken = rest[..(int)count];
        rest = rest[(int)count..];
        return taken;
    }

    public InputException Damaged() => file.Place.Error($"this CDF file is cut short, or damaged near byte {start}");
}
