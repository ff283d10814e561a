using Verb.Formats.Checkpoints;

namespace Verb.Formats.Hdf5;

/// <summary>A dataset that gets one chunk at each output.</summary>
/// <param name="Name">In the file.</param>
/// <param name="Units">Of its values.</param>
/// <param name="Size">The bytes of a value.</param>
/// <param name="Chunk">The sizes of the axes after time.</param>
internal sealed record GrowingSet(string Name, string Units, int Size, params long[] Chunk)
{
    public long Bytes => Chunk.Aggregate((long)Size, (product, size) => product * size);
}

/// <summary>
/// Where everything lies in the growing part of a file. A record holds one chunk of each set. Each set has a version 1
/// B-tree, whose nodes lie among the records, before the first that needs them. So every address follows from the count
/// of records alone.
/// </summary>
internal sealed class ChunkIndex(GrowingSet[] sets, long start)
{
    /// <summary>The children of a node: twice the K that a version 0 superblock implies.</summary>
    private const int Fan = 64;

    private readonly long recordBytes = sets.Sum(set => set.Bytes);

    /// <summary>
    /// One node of each tree. Nodes are rewritten, so a gap keeps them out of the file's tail, by which a checkpoint
    /// knows it.
    /// </summary>
    private readonly long groupBytes = sets.Sum(NodeBytes) + OutputMark.TailBytes;

    public long RecordAddress(long record) => start + record * recordBytes + GroupsUpTo(record) * groupBytes;

    public long FileLength(long records) => RecordAddress(records - 1) + recordBytes;

    public long RootAddress(int set, long records) => NodeAddress(set, TopLevel(records - 1), 0);

    /// <summary>
    /// The nodes that the last record changes: the last of each level, and the one before it if that has just got a
    /// neighbour.
    /// </summary>
    public IEnumerable<(long Address, byte[] Bytes)> NodesOfLast(long records)
    {
        for (int level = 0; level <= TopLevel(records - 1); level++)
        {
            (long last, long within) = Math.DivRem(records - 1, Reach(level));
            for (long node = last; node >= (within == 0 && last > 0 ? last - 1 : last); node--)
            {
                yield return (
                    NodeAddress(0, level, node),
                    [.. Enumerable.Range(0, sets.Length).SelectMany(set => Node(set, level, node, records).ToArray())]);
            }
        }
    }

    private static int NodeBytes(GrowingSet set) =>
        24 + Fan * sizeof(long) + (Fan + 1) * sizeof(long) * (set.Chunk.Length + 3);

    /// <summary>The records under a full node; level -1 is a record itself.</summary>
    private static long Reach(int level) => 1L << (int.Log2(Fan) * (level + 1));

    private static int TopLevel(long record) => (int)long.Log2(record) / int.Log2(Fan);

    private static long GroupsUpTo(long record) =>
        record < 0 ? 0 : Enumerable.Range(0, TopLevel(record) + 1).Sum(level => record / Reach(level) + 1);

    /// <summary>A level's first node comes when the level below gets its second.</summary>
    private long NodeAddress(int set, int level, long node)
    {
        long record = node == 0 && level > 0 ? Reach(level - 1) : node * Reach(level);
        return start
            + record * recordBytes
            + (GroupsUpTo(record - 1) + level) * groupBytes
            + sets[..set].Sum(NodeBytes);
    }

    private Block Node(int set, int level, long node, long records)
    {
        long first = node * Reach(level);
        long end = Math.Min(records, (node + 1) * Reach(level));
        long step = Reach(level - 1);
        long bytes = sets[set].Bytes;
        long offset = sets[..set].Sum(before => before.Bytes);
        long[] origin = new long[sets[set].Chunk.Length + 1];
        Block block = new Block()
            .Bytes("TREE"u8)
            .Bytes(1, (byte)level)
            .Int16((end - first + step - 1) / step)
            .Int64(
                node > 0 ? NodeAddress(set, level, node - 1) : Block.Undefined,
                end < records ? NodeAddress(set, level, node + 1) : Block.Undefined);
        for (long record = first; record < end; record += step)
        {
            block
                .Int32(bytes, 0)
                .Int64(record)
                .Int64(origin)
                .Int64(level == 0 ? RecordAddress(record) + offset : NodeAddress(set, level - 1, record / step));
        }

        return block.Int32(0, 0).Int64(end).Int64(origin).ZerosUpTo(NodeBytes(sets[set]));
    }
}
