using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;
using Verb.Formats.Hdf5;
using Verb.Formats.Keys;
using Verb.Grid;

namespace Verb.Formats.Stored;

/// <summary>An HDF5 file that a run or <c>verb export</c> wrote, also after another tool has compressed it.</summary>
internal sealed class Hdf5Run : StoredRun
{
    private readonly string path;

    public Hdf5Run(string path)
    {
        this.path = path;
        using NativeFile file = Reading(OpenFile);
        Grid = Reading(() => Describe(file));
    }

    public override Place Place => new(path);

    public override StoredGrid Grid { get; }

    public override IEnumerable<Snapshot> Snapshots()
    {
        using NativeFile file = Reading(OpenFile);
        (double[] days, double[] kp, double[] lpp) = Reading(() =>
            (Numbers(file, "time"), Numbers(file, "Kp"), Numbers(file, "Lpp")));
        NativeDataset set = Reading(() => (NativeDataset)file.Dataset("psd"));
        ulong[] block = [1, .. set.Space.Dimensions[1..]];
        double[] psd = new double[Grid.Shape.Nodes];
        float[]? narrow = set.Type.Size == sizeof(float) ? new float[psd.Length] : null;
        Snapshot Read(int output)
        {
            var selection = new HyperslabSelection(4, [(ulong)output, 0, 0, 0], block);
            if (narrow is null)
            {
                set.Read(psd, selection);
            }
            else
            {
                set.Read(narrow, selection);
                System.Numerics.Tensors.TensorPrimitives.ConvertChecked<float, double>(narrow, psd);
            }

            return new Snapshot(days[output], psd) { Kp = kp[output], Lpp = lpp[output] };
        }

        for (int output = 0; output < days.Length; output++)
        {
            yield return Reading(() => Read(output));
        }
    }

    /// <summary>A damaged size must not be allocated.</summary>
    private static double[] Numbers(NativeFile file, string name) =>
        file.Dataset(name) is var set
        && set.Space.Dimensions.Aggregate(1.0, (count, size) => count * size) <= Limits.Nodes
            ? set.Read<double[]>()
            : throw new InvalidDataException($"{name} claims more than {Limits.Nodes} values");

    private NativeFile OpenFile() =>
        H5File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private StoredGrid Describe(NativeFile file)
    {
        if (!file.AttributeExists("format") || file.Attribute("format").Read<string>() != Hdf5Writer.Format)
        {
            throw Place.Error("this HDF5 file is not one of Verb's");
        }

        // The native build reads numbers only as arrays.
        if (file.Attribute("format_version").Read<int[]>().Single() is > Hdf5Writer.FormatVersion and var version)
        {
            throw Place.Error(
                $"the file has format version {version}, and this Verb reads up to {Hdf5Writer.FormatVersion}: install "
                    + "a later one");
        }

        Settings = file.Dataset("settings").Read<string>().TrimEnd('\0');
        StartTime = file.AttributeExists("start_time")
            ? RunKeys.StartTime.Parse(new("start_time", file.Attribute("start_time").Read<string>(), Place))
            : null;
        ulong[] sizes = file.Dataset("psd").Space.Dimensions;
        var shape = new Shape((int)sizes[1], (int)sizes[2], (int)sizes[3]);
        double[] ls = Numbers(file, "L");
        double[] pc = Numbers(file, "pc");
        double[] degrees = Numbers(file, "angle");
        return ls.Length == shape.Ls && pc.Length == shape.Nodes && degrees.Length == shape.Nodes
            ? new StoredGrid(
                shape,
                ls,
                pc,
                [
                    .. degrees
                        .Where((_, node) => node % shape.NodesPerShell < shape.Angles)
                        .Select(double.DegreesToRadians),
                ])
            : throw Place.Error($"the grids do not have the {shape} nodes of psd");
    }

    /// <summary>PureHDF throws plain exceptions of every kind for a damaged file.</summary>
    private T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw Place.Error($"cannot be read as HDF5, or is damaged: {error.GetBaseException().Message}");
        }
    }
}
