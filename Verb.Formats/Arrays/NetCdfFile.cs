using PureHDF;
using PureHDF.VOL.Native;

namespace Verb.Formats.Arrays;

/// <summary>The numeric variables in the root of a netCDF-4 file, which is HDF5.</summary>
internal sealed class NetCdfFile : IDisposable
{
    private readonly Place place;
    private readonly NativeFile file;

    public NetCdfFile(string path)
    {
        place = new Place(path);
        file = Reading(() => H5File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
    }

    public static bool Starts(ReadOnlySpan<byte> start) => start is [0x89, (byte)'H', (byte)'D', (byte)'F', ..];

    /// <summary>Whether a file is netCDF of the classic kinds, which are not HDF5.</summary>
    public static bool IsClassic(ReadOnlySpan<byte> start) =>
        start is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..];

    /// <summary>They can be read until the file is disposed.</summary>
    public List<ArrayVariable> Variables() =>
        Reading(() =>
            file.Children().OfType<NativeDataset>().Where(set => IsNumber(set.Type)).Select(Describe).ToList());

    public void Dispose() => file.Dispose();

    private static bool IsNumber(IH5DataType type) =>
        type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;

    private static double[] Numbers(IH5DataType type, ISource source) =>
        (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 4) => Doubles<float>(source),
            (H5DataTypeClass.FloatingPoint, 8) => source.Read<double>(),
            (_, 1) => type.FixedPoint.IsSigned ? Doubles<sbyte>(source) : Doubles<byte>(source),
            (_, 2) => type.FixedPoint.IsSigned ? Doubles<short>(source) : Doubles<ushort>(source),
            (_, 4) => type.FixedPoint.IsSigned ? Doubles<int>(source) : Doubles<uint>(source),
            (_, 8) => type.FixedPoint.IsSigned ? Doubles<long>(source) : Doubles<ulong>(source),
            _ => throw new NotSupportedException($"numbers of {type.Size} bytes"),
        };

    private static double[] Doubles<T>(ISource source)
        where T : unmanaged, System.Numerics.INumber<T> => Array.ConvertAll(source.Read<T>(), double.CreateChecked);

    private ArrayVariable Describe(NativeDataset set)
    {
        Dictionary<string, object> attributes = new(StringComparer.OrdinalIgnoreCase);
        foreach (IH5Attribute attribute in set.Attributes().Where(one => one.Space.Type != H5DataspaceType.Null))
        {
            // The list of a variable's dimensions is also of variable length, but holds no text.
            bool isText =
                attribute.Type.Class == H5DataTypeClass.String
                || (attribute.Type.Class == H5DataTypeClass.VariableLength && attribute.Name != "DIMENSION_LIST");
            if (isText)
            {
                attributes[attribute.Name] = string.Join(' ', attribute.Read<string[]>());
            }
            else if (IsNumber(attribute.Type) && Numbers(attribute.Type, new OfAttribute(attribute)) is [var first, ..])
            {
                attributes[attribute.Name] = first;
            }
        }

        int[] shape = Array.ConvertAll(set.Space.Dimensions, size => (int)Math.Min(size, int.MaxValue));
        return new ArrayVariable(set.Name, shape, attributes, Read);

        double[] Read() =>
            shape.Aggregate(1.0, (count, size) => count * size) <= ArrayVariable.MostValues
                ? Reading(() => Numbers(set.Type, new OfDataset(set)))
                : throw place.Error($"{set.Name} has more than the limit of {ArrayVariable.MostValues} values");
    }

    /// <summary>The library has no exception of its own for a damaged file.</summary>
    private T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or UnauthorizedAccessException))
        {
            throw place.Error($"this netCDF-4 file is damaged, or uses a feature that Verb lacks: {error.Message}");
        }
    }

    private interface ISource
    {
        T[] Read<T>();
    }

    private sealed record OfAttribute(IH5Attribute Attribute) : ISource
    {
        public T[] Read<T>() => Attribute.Read<T[]>();
    }

    private sealed record OfDataset(NativeDataset Set) : ISource
    {
        public T[] Read<T>() => Set.Read<T[]>();
    }
}
