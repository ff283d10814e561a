using PureHDF;
using PureHDF.VOL.Native;
using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>Reads the arrays of a .mat file: level 5, which is MATLAB's -v6 and -v7, or 7.3, which is HDF5.</summary>
internal static class MatReader
{
    private const string Expected = "expected a .mat file as save -v7 or -v7.3 writes it";

    public static List<MatArray> Read(string path)
    {
        using FileStream file = LineReader.OpenFile(path);
        Span<byte> header = stackalloc byte[MatLevel5.HeaderBytes];
        header.Clear();
        file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        try
        {
            // The header ends with the version, and two letters in the order of the writer's bytes.
            return header[^4..] switch
            {
                [0, 1, (byte)'I', (byte)'M'] => MatLevel5.Read(file),
                [0, 2, (byte)'I', (byte)'M'] => ReadHdf5(path),
                [_, _, (byte)'M', (byte)'I'] => throw new Place(path).Error(
                    "this file is from a big-endian machine: load it and save it again"),
                _ => throw new Place(path).Error($"this file has no MAT-file header: {Expected}"),
            };
        }
        catch (EndOfStreamException)
        {
            throw new Place(path).Error($"the file ends within a variable: {Expected}");
        }
        catch (InvalidDataException error)
        {
            throw new Place(path).Error($"{error.Message.TrimEnd('.')}: {Expected}");
        }
    }

    private static List<MatArray> ReadHdf5(string path)
    {
        try
        {
            using NativeFile file = H5File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return [.. file.Children().Select(VariableOf).OfType<MatArray>()];
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InvalidDataException))
        {
            // The library tells of a damaged file by plain exceptions.
            throw new InvalidDataException($"its HDF5 cannot be read ({error.Message})", error);
        }
    }

    /// <summary>A struct is a group.</summary>
    private static MatArray? VariableOf(IH5Object variable)
    {
        if (variable is not IH5Group group)
        {
            return ArrayOf(variable.Name, variable);
        }

        MatArray? Field(string field) => group.LinkExists(field) ? ArrayOf(group.Name, group.Get(field)) : null;
        double day = Field(MatArray.TimeField) is { Values: [var time] } ? time : double.NaN;
        return Field(MatArray.ArrayField) is { } array ? array with { Day = day } : null;
    }

    /// <summary>HDF5 lists the sizes slowest first, which is the reverse of MATLAB.</summary>
    private static MatArray? ArrayOf(string name, IH5Object stored)
    {
        if (stored is not IH5Dataset { Type.Class: H5DataTypeClass.FloatingPoint } set)
        {
            return null;
        }

        if (set.Space.Dimensions.Aggregate(1.0, (count, size) => count * size) > Limits.Nodes)
        {
            throw new InvalidDataException($"{name} claims more than {Limits.Nodes} values");
        }

        double[] values =
            set.Type.Size == sizeof(float)
                ? Array.ConvertAll(set.Read<float[]>(), value => (double)value)
                : set.Read<double[]>();
        return new MatArray(name, [.. Enumerable.Reverse(set.Space.Dimensions).Select(size => (int)size)], values);
    }
}
