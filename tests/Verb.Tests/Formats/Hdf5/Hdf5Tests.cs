using Microsoft.Extensions.Logging.Abstractions;
using PureHDF;
using Verb.Formats.Hdf5;
using Verb.Formats.Stored;
using Verb.Grid;
using Verb.Tests.Cases.Resuming;

namespace Verb.Tests.Formats.Hdf5;

/// <summary>PureHDF, which shares no code with the writer, is the judge here; .ci/install-test asks h5py.</summary>
public sealed class Hdf5Tests : IDisposable
{
    private static readonly RunDescription Tiny = new(new StoredGrid(new Shape(1, 2, 1), [4], [1, 2], [1]), null, "a = 1", "0");

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(4200)]
    public void EveryOutputIsFoundWhateverTheDepthOfTheIndex(int outputs)
    {
        Write("a.h5", 0, outputs);
        using var file = H5File.OpenRead(scratch["a.h5"]);
        Assert.Equal(Enumerable.Range(0, outputs).Select(n => (double)n), file.Dataset("time").Read<double[]>());
        Assert.Equal(Enumerable.Range(0, outputs).SelectMany(n => (double[])[n, 4 * (n + 0.5)]), file.Dataset("flux").Read<double[]>());
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(63, 200)]
    [InlineData(64, 65)]
    [InlineData(128, 130)]
    public void AFileCutBackToAnOutputIsMendedToWhatItWasThen(int kept, int reached)
    {
        Write("then.h5", 0, kept);
        Write("later.h5", 0, reached);
        Write("cut.h5", 0, reached);
        byte[] then = File.ReadAllBytes(scratch["then.h5"]), cut = File.ReadAllBytes(scratch["cut.h5"])[..then.Length];
        Assert.Equal(then[^Verb.Formats.Checkpoints.OutputMark.TailBytes..], cut[^Verb.Formats.Checkpoints.OutputMark.TailBytes..]);
        File.WriteAllBytes(scratch["cut.h5"], cut);
        Write("cut.h5", kept, kept);
        Assert.Equal(then, File.ReadAllBytes(scratch["cut.h5"]));
        Write("cut.h5", kept, reached);
        Assert.Equal(File.ReadAllBytes(scratch["later.h5"]), File.ReadAllBytes(scratch["cut.h5"]));
    }

    [Fact]
    public void ARunInHdf5HasTheNumbersOfOneInTextAndReplacesIt()
    {
        using CaseFolder folder = BusyCases.Belt("startTime = 2013-03-15T06:00");
        folder.Run();
        (double[][] zones, double[][] drivers) = (folder.Zones(), folder.Rows("out1d.dat"));
        folder.Run("outputFormat=hdf5");
        Assert.False(File.Exists(folder["Output/OutPSD.dat"]));
        StoredRun run = StoredRun.Open(folder.Root, NullLogger.Instance);
        Assert.Equal(new DateTime(2013, 3, 15, 6, 0, 0), run.StartTime);
        Assert.Equal(File.ReadAllText(folder["Output/resolved.ini"]), run.Settings);
        Assert.Equal(zones.Length, run.Snapshots().Count());
        foreach ((int i, Snapshot now) in run.Snapshots().Index())
        {
            Assert.All(now.Psd.Zip(zones[i]), pair => Assert.True(Math.Abs(pair.First - pair.Second) <= 6e-7 * pair.Second + 1e-44));
            Assert.All(((double[])[now.Day, now.Kp, now.Lpp]).Zip([drivers[i][0], drivers[i][1], drivers[i][3]]), pair => Near.Equal(pair.Second, pair.First, 1e-6));
        }
    }

    [Fact]
    public void ARunThatGotPastItsCheckpointResumesAndExtendsToTheSameBytes()
    {
        using CaseFolder folder = BusyCases.Belt("outputFormat = hdf5", CaseFolder.Classic, "general_Output_parameters.iterStep = 1");
        folder.Run("nDays=12", "--out", folder["whole"]);
        folder.Run("nDays=0.5", "--out", folder["pieces"]);
        byte[] checkpoint = File.ReadAllBytes(folder["pieces/checkpoint.verb"]);
        folder.Run("nDays=9", "--out", folder["pieces"], "--resume");
        File.WriteAllBytes(folder["pieces/checkpoint.verb"], checkpoint);
        File.AppendAllText(folder["pieces/OutPSD.h5"], "half an output");
        Assert.Contains("Resuming after step 4 ", folder.Run("nDays=12", "--out", folder["pieces"], "--resume").Error);
        BusyCases.AssertSameOutput(folder["whole"], folder["pieces"]);
    }

    /// <summary>The fixture is f = 1 decaying with a lifetime of two days, on 3 x 3 x 3 nodes; its settings say so.</summary>
    [Fact]
    public void AFileOfFormatVersion1Opens()
    {
        StoredRun run = StoredRun.Open(Checkout.File("tests/Verb.Tests/Formats/Hdf5/version-1.h5"), NullLogger.Instance);
        Assert.Equal((new Shape(3, 3, 3), new DateTime(2013, 3, 15)), (run.Grid.Shape, run.StartTime));
        Assert.Contains("\ntau = 2\n", run.Settings);
        Near.Equal(Dipole.Pc(2), run.Grid.PcMeV[^1], 1e-12);
        Assert.Equal([(0, 3), (0.5, 3), (1, 3)], run.Snapshots().Select(now => (now.Day, now.Kp)));
        Assert.All(run.Snapshots().Last().Psd, psd => Near.Equal(Math.Exp(-0.5), psd, 1e-3));
    }

    [Theory]
    [InlineData("format_version", "has format version 2, and this Verb reads up to 1")]
    [InlineData("HDF", "is damaged")]
    public void ALaterOrDamagedFileIsRefused(string field, string cause)
    {
        Write("a.h5", 0, 2);
        byte[] bytes = File.ReadAllBytes(scratch["a.h5"]);
        bytes[bytes.AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes(field)) + (field == "HDF" ? 0 : 40)]++;
        File.WriteAllBytes(scratch["a.h5"], bytes);
        Outcome outcome = CaseFolder.Command("export", scratch["a.h5"], "--out", scratch["a.csv"]);
        Assert.True(outcome.Exit == 2 && outcome.Error.Contains(cause), outcome.Error);
    }

    public void Dispose() => scratch.Dispose();

    private void Write(string name, int from, int to)
    {
        using var writer = new Hdf5Writer(File.Open(scratch[name], FileMode.OpenOrCreate), Tiny, sizeof(double), from);
        if (from > 0)
        {
            writer.Mend();
        }

        for (int n = from; n < to; n++)
        {
            writer.Append(new Snapshot(n, [n, n + 0.5]));
        }
    }
}
