using System.Text;

namespace Verb.Formats.Arrays;

/// <summary>The variables of a file in NASA's Common Data Format, after the CDF Internal Format Description.</summary>
internal sealed class CdfFile
{
    private const int RowMajorFlag = 1;
    private const int SingleFileFlag = 2;

    private static readonly int[] BigEndianEncodings = [1, 2, 5, 7, 9, 11, 12, 18];
    private static readonly int[] LittleEndianEncodings = [4, 6, 13, 16, 17, 19];

    /// <summary>The scopes of attributes that belong to variables.</summary>
    private static readonly int[] VariableScopes = [2, 4];

    private readonly Dictionary<(bool IsZ, int Number), Dictionary<string, object>> attributes = [];

    private CdfFile(string path)
    {
        Bytes = new CdfBytes(path);
        var descriptor = new CdfRecord(Bytes, CdfBytes.FirstRecord, CdfRecordType.Descriptor);
        long global = descriptor.Offset();
        descriptor.SkipInts(2);
        int encoding = descriptor.Int();
        int flags = descriptor.Int();
        IsBigEndian = BigEndianEncodings.Contains(encoding);
        IsRowMajor = (flags & RowMajorFlag) != 0;
        if ((!IsBigEndian && !LittleEndianEncodings.Contains(encoding)) || (flags & SingleFileFlag) == 0)
        {
            throw Bytes.Place.Error($"expected a CDF in a single file with IEEE numbers; its encoding is {encoding}");
        }

        Global = new CdfRecord(Bytes, global, CdfRecordType.GlobalDescriptor);
    }

    public CdfBytes Bytes { get; }

    public bool IsBigEndian { get; }

    public bool IsRowMajor { get; }

    private CdfRecord Global { get; }

    /// <summary>The variables that hold numbers or times, in the order of the file.</summary>
    public static List<ArrayVariable> Read(string path) => new CdfFile(path).Variables();

    /// <summary>Each record of a linked list, with its link already read.</summary>
    public IEnumerable<CdfRecord> Chain(long first, CdfRecordType type)
    {
        for (long next = first; next != 0;)
        {
            var record = new CdfRecord(Bytes, next, type);
            next = record.Offset();
            yield return record;
        }
    }

    private List<ArrayVariable> Variables()
    {
        long firstR = Global.Offset();
        long firstZ = Global.Offset();
        long firstAttribute = Global.Offset();

        // The end of the file, and the counts of rVariables, attributes and records.
        Global.Offset();
        Global.SkipInts(3);
        int rDimensions = Global.Int();

        // The count of zVariables, the list of unused records, and three reserved fields.
        Global.SkipInts(1);
        Global.Offset();
        Global.SkipInts(3);
        int[] rSizes = Global.Ints(rDimensions);
        foreach (CdfRecord attribute in Chain(firstAttribute, CdfRecordType.Attribute))
        {
            ReadAttribute(attribute);
        }

        return
        [
            .. Chain(firstR, CdfRecordType.RVariable)
                .Concat(Chain(firstZ, CdfRecordType.ZVariable))
                .Select(record => new CdfVariable(this, record, rSizes))
                .Where(variable => !variable.Type.IsText)
                .Select(variable => variable.With(AttributesOf(variable.IsZ, variable.Number))),
        ];
    }

    private void ReadAttribute(CdfRecord attribute)
    {
        long firstR = attribute.Offset();
        int scope = attribute.Int();
        attribute.SkipInts(4);
        long firstZ = attribute.Offset();
        attribute.SkipInts(3);
        string name = attribute.Name();
        if (!VariableScopes.Contains(scope))
        {
            return;
        }

        foreach (CdfRecord entry in Chain(firstR, CdfRecordType.REntry).Concat(Chain(firstZ, CdfRecordType.ZEntry)))
        {
            entry.SkipInts(1);
            CdfType type = CdfType.Numbered(entry.Int()) ?? throw entry.Damaged();
            int variable = entry.Int();
            int elements = entry.Int();
            entry.SkipInts(5);
            ReadOnlySpan<byte> value = entry.Take((long)elements * type.Bytes).Span;
            if (elements > 0)
            {
                AttributesOf(entry.Type == CdfRecordType.ZEntry, variable)[name] = type.IsText
                    ? Encoding.UTF8.GetString(value).TrimEnd('\0')
                    : type.Read(value, IsBigEndian);
            }
        }
    }

    private Dictionary<string, object> AttributesOf(bool isZ, int number)
    {
        attributes.TryAdd((isZ, number), new(StringComparer.OrdinalIgnoreCase));
        return attributes[(isZ, number)];
    }
}
