namespace Verb.Formats.Arrays;

/// <summary>
/// One variable of a CDF file: its descriptor, and the tree of index records that leads to its values.
/// </summary>
internal sealed class CdfVariable
{
    private const int VariesByRecordFlag = 1;

    /// <summary>The kind of sparseness in which a record that was not written repeats the one before.</summary>
    private const int RepeatsPrevious = 2;

    private const int MostDimensions = 10;
    private const int DeepestIndex = 16;

    private readonly CdfFile file;
    private readonly string name;
    private readonly long firstIndex;
    private readonly long compression;
    private readonly bool variesByRecord;
    private readonly bool repeatsPrevious;
    private readonly int records;

    /// <summary>The sizes of the dimensions along which it varies; the others are not stored.</summary>
    private readonly int[] sizes;

    /// <param name="file">The file.</param>
    /// <param name="descriptor">Its record, past the link to the next.</param>
    /// <param name="rSizes">The dimensions that all rVariables share.</param>
    public CdfVariable(CdfFile file, CdfRecord descriptor, int[] rSizes)
    {
        this.file = file;
        IsZ = descriptor.Type == CdfRecordType.ZVariable;
        Type = CdfType.Numbered(descriptor.Int()) ?? throw descriptor.Damaged();
        int lastRecord = descriptor.Int();
        firstIndex = descriptor.Offset();
        descriptor.Offset();
        variesByRecord = (descriptor.Int() & VariesByRecordFlag) != 0;
        repeatsPrevious = descriptor.Int() == RepeatsPrevious;

        // Three reserved fields, and the length of a string.
        descriptor.SkipInts(4);
        Number = descriptor.Int();
        compression = descriptor.Offset();
        descriptor.SkipInts(1);
        name = descriptor.Name();
        int[] all = IsZ ? descriptor.Ints(descriptor.Int()) : rSizes;
        int[] varies = descriptor.Ints(all.Length);
        if (all.Length > MostDimensions || all.Any(size => size < 1) || lastRecord is < -1 or int.MaxValue)
        {
            throw descriptor.Damaged();
        }

        sizes = [.. all.Where((_, i) => varies[i] != 0)];
        records = variesByRecord ? lastRecord + 1 : 1;
    }

    public bool IsZ { get; }

    public int Number { get; }

    public CdfType Type { get; }

    public ArrayVariable With(Dictionary<string, object> attributes) =>
        new(name, variesByRecord ? [records, .. sizes] : sizes, attributes, Read) { IsEpoch = Type.IsEpoch };

    private double[] Read()
    {
        double perRecord = sizes.Aggregate(1.0, (count, size) => count * size);
        if (perRecord * Math.Max(records, 1) > ArrayVariable.MostValues)
        {
            throw file.Bytes.Place.Error($"{name} has more than the limit of {ArrayVariable.MostValues} values");
        }

        int length = (int)perRecord;
        int[] places = PlacesInRowOrder(length);
        double[] values = new double[length * records];
        Array.Fill(values, double.NaN);
        bool[] isWritten = new bool[records];
        foreach ((int first, int last, CdfRecord block) in Blocks(firstIndex, 0))
        {
            // A writer may set aside more records than it has filled.
            int end = Math.Min(last, records - 1) + 1;
            if (first >= end)
            {
                continue;
            }

            if (isWritten.AsSpan(first..end).Contains(true))
            {
                throw block.Damaged();
            }

            ReadOnlySpan<byte> bytes = BytesOf(block, (long)(end - first) * length * Type.Bytes);
            for (int i = 0; i < (end - first) * length; i++)
            {
                int place = (first + i / length) * length + places[i % length];
                values[place] = Type.Read(bytes[(i * Type.Bytes)..], file.IsBigEndian);
            }

            isWritten.AsSpan(first..end).Fill(true);
        }

        for (int record = 1; repeatsPrevious && record < records; record++)
        {
            if (!isWritten[record])
            {
                Array.Copy(values, (record - 1) * length, values, record * length, length);
            }
        }

        return values;
    }

    /// <summary>For each value of a record as it is stored, its place when the last dimension varies fastest.</summary>
    private int[] PlacesInRowOrder(int length)
    {
        int[] places = [.. Enumerable.Range(0, length)];
        for (int stored = 0; !file.IsRowMajor && stored < length; stored++)
        {
            int rest = stored;
            places[stored] = 0;
            foreach (int size in sizes)
            {
                places[stored] = places[stored] * size + rest % size;
                rest /= size;
            }
        }

        return places;
    }

    private IEnumerable<(int First, int Last, CdfRecord Block)> Blocks(long firstRecord, int depth)
    {
        foreach (CdfRecord index in file.Chain(firstRecord, CdfRecordType.Index))
        {
            int entries = index.Int();
            int used = index.Int();
            int[] firsts = index.Ints(entries);
            int[] lasts = index.Ints(entries);
            if (used > entries || depth > DeepestIndex)
            {
                throw index.Damaged();
            }

            for (int i = 0; i < used; i++)
            {
                long offset = index.Offset();
                var block = new CdfRecord(
                    file.Bytes,
                    offset,
                    CdfRecordType.Index,
                    CdfRecordType.Values,
                    CdfRecordType.CompressedValues);
                if (firsts[i] < 0 || lasts[i] < firsts[i])
                {
                    throw index.Damaged();
                }

                IEnumerable<(int, int, CdfRecord)> leaves =
                    block.Type == CdfRecordType.Index ? Blocks(offset, depth + 1) : [(firsts[i], lasts[i], block)];
                foreach ((int, int, CdfRecord) leaf in leaves)
                {
                    yield return leaf;
                }
            }
        }
    }

    private ReadOnlySpan<byte> BytesOf(CdfRecord block, long count)
    {
        if (block.Type == CdfRecordType.Values)
        {
            return block.Take(count).Span;
        }

        block.SkipInts(1);
        return file.Bytes.Unpack(block.Take(block.Offset()), compression, count);
    }
}
