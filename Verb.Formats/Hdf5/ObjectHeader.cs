using System.Text;

namespace Verb.Formats.Hdf5;

/// <summary>
/// The description of a group or a dataset: a version 1 object header of the HDF5 File Format Specification, which HDF5
/// 1.8 and later read. It has no checksum and no time of change.
/// </summary>
internal sealed class ObjectHeader
{
    public const int SuperblockBytes = 96;

    private readonly Block messages = new();
    private int count;

    private enum Message
    {
        Dataspace = 1,
        LinkInfo = 2,
        Datatype = 3,
        FillValue = 5,
        Link = 6,
        Layout = 8,
        GroupInfo = 10,
        Attribute = 12,
    }

    /// <summary>Version 0, with addresses and lengths of eight bytes.</summary>
    public static Block Superblock(long rootAddress, long fileLength) =>
        new Block()
            .Bytes(0x89)
            .Bytes("HDF\r\n\u001a\n"u8)
            .Bytes(0, 0, 0, 0, 0, 8, 8, 0)
            .Int16(4, 16)
            .Int32(0)
            .Int64(0, Block.Undefined, fileLength, Block.Undefined)
            .Int64(0, rootAddress)
            .ZerosUpTo(SuperblockBytes);

    /// <summary>IEEE 754 numbers of four or eight bytes.</summary>
    public static Block Float(int size) =>
        size == sizeof(float)
            ? new Block().Bytes(0x11, 0x20, 31, 0).Int32(4).Int16(0, 32).Bytes(23, 8, 0, 23).Int32(127)
            : new Block().Bytes(0x11, 0x20, 63, 0).Int32(8).Int16(0, 64).Bytes(52, 11, 0, 52).Int32(1023);

    /// <summary>UTF-8 of a fixed length, padded with zeros.</summary>
    public static Block Text(int size) => new Block().Bytes(0x13, 0x11, 0, 0).Int32(size);

    public static ObjectHeader Group(IEnumerable<(string Name, long Address)> links) =>
        links.Aggregate(
            new ObjectHeader()
                .Add(Message.LinkInfo, new Block().Bytes(0, 0).Int64(Block.Undefined, Block.Undefined))
                .Add(Message.GroupInfo, new Block().Bytes(0, 0)),
            (group, link) =>
                group.Add(
                    Message.Link,
                    new Block()
                        .Bytes(1, 0, (byte)link.Name.Length)
                        .Bytes(Encoding.ASCII.GetBytes(link.Name))
                        .Int64(link.Address)));

    /// <summary>A dataset in one piece; with no sizes, a single value.</summary>
    public static ObjectHeader Contiguous(Block type, long[] sizes, long address, long bytes) =>
        Dataset(type, Dataspace(sizes, []), new Block().Bytes(3, 1).Int64(address, bytes));

    /// <summary>A dataset of numbers that grows along its first axis, one chunk at a time.</summary>
    public static ObjectHeader Growing(int size, long chunks, long[] chunk, long indexAddress) =>
        Dataset(
            Float(size),
            Dataspace([chunks, .. chunk], [Block.Undefined, .. chunk]),
            new Block().Bytes(3, 2, (byte)(chunk.Length + 2)).Int64(indexAddress).Int32([1, .. chunk, size]));

    public ObjectHeader With(string name, string text) =>
        Attribute(name, Text(Encoding.UTF8.GetByteCount(text)), new Block().Bytes(Encoding.UTF8.GetBytes(text)));

    public ObjectHeader With(string name, int number) =>
        Attribute(name, new Block().Bytes(0x10, 0x08, 0, 0).Int32(4).Int16(0, 32), new Block().Int32(number));

    public Block ToBlock() => new Block().Bytes(1, 0).Int16(count).Int32(1, messages.Length, 0).Aligned(messages);

    private static Block Dataspace(long[] sizes, long[] limits) =>
        new Block()
            .Bytes(1, (byte)sizes.Length, limits.Length > 0 ? (byte)1 : (byte)0)
            .ZerosUpTo(8)
            .Int64(sizes)
            .Int64(limits);

    private static ObjectHeader Dataset(Block type, Block space, Block layout) =>
        new ObjectHeader()
            .Add(Message.Dataspace, space)
            .Add(Message.Datatype, type)
            .Add(Message.FillValue, new Block().Bytes(2, 2, 2, 1).Int32(0))
            .Add(Message.Layout, layout);

    private ObjectHeader Attribute(string name, Block type, Block value)
    {
        Block label = new Block().Bytes(Encoding.ASCII.GetBytes(name)).Bytes(0);
        Block scalar = Dataspace([], []);
        return Add(
            Message.Attribute,
            new Block()
                .Bytes(1, 0)
                .Int16(label.Length, type.Length, scalar.Length)
                .Aligned(label)
                .Aligned(type)
                .Aligned(scalar)
                .Aligned(value));
    }

    private ObjectHeader Add(Message kind, Block body)
    {
        count++;
        messages.Int16((int)kind, (body.Length + 7) & ~7).Int32(0).Aligned(body);
        return this;
    }
}
