using System.IO.Compression;
using PureHDF;
using Verb.Analysis;
using Verb.App.Figures;
using Verb.App.Plots;
using Verb.Formats.Matrices;
using Verb.Formats.Stored;

namespace Verb.Tests.Cases.Verb4D;

/// <summary>.mat files, exports, sweeps and plots of a run with sectors. .ci/mat_agrees.py has other programs' files.</summary>
public sealed class SectorOutputTests : IDisposable
{
    private readonly DriftFolder drift = new(9, 5, 3, 2);

    public SectorOutputTests()
    {
        drift.Start(Start);
        drift.Field("Losses_conv", _ => -1);
    }

    private CaseFolder Folder => drift.Folder;

    [Theory]
    [InlineData("io_method=matlab")]
    [InlineData("use_matlab=true")]
    public void MatOutputHasPFirstAndReadsBackAsARun(string key)
    {
        double[] binary = drift.Run();
        double[] mean = RunOutput.Open(Folder.Root).Snapshots().Last().Psd.ToArray();
        Folder.Run(key, "--out", Folder["mat"]);
        MatArray state = Assert.Single(MatReader.Read(Folder["mat/PSD_00001.mat"]));
        Assert.Equal(("PSD_00001", 1), (state.Name, state.Day));
        Assert.Equal([9, 5, 3, 2], state.Sizes);
        Assert.Equal(binary[((2 * 5 + 3) * 3 + 1) * 2 + 1], state.Values[2 + 9 * (3 + 5 * (1 + 3 * 1))]);
        Assert.All(RunOutput.Open(Folder["mat"]).Snapshots().Last().Psd.ToArray(), (psd, node) => Near.Equal(mean[node], psd, 1e-12));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AMatFileServesAsGridAndInitialState(bool compressed)
    {
        double[] expected = drift.Run("PSD0_io_method=matlab");
        byte[] bytes = File.ReadAllBytes(Folder["VERB4D_output/PSD0.mat"]);
        foreach (string name in (string[])["grid", "PSD0"])
        {
            File.Delete(Folder[$"{SineFolder.Input}{name}.pltb"]);
            File.WriteAllBytes(Folder[$"{SineFolder.Input}{name}.mat"], compressed ? Compressed(bytes) : bytes);
        }

        Assert.Equal(expected, drift.Run());
    }

    [Fact]
    public void ADamagedOrMisplacedMatFileIsRefused()
    {
        string path = Folder[SineFolder.Input + "G_conv.mat"];
        int[] sizes = [9, 5, 3, 2];
        MatMatrix.Write(path, sizes, 0, ("R", node => 1.01 * drift.Nodes[node].R), ("G_conv", _ => 1));
        Folder.AssertRefused("G_conv.mat: R = 2.02 is not on the grid");
        MatMatrix.Write(path, [5, 9, 3, 2], 0, ("G_conv", _ => 1));
        Folder.AssertRefused("G_conv is 5 x 9 x 3 x 2: expected 9 x 5 x 3 x 2");
        MatMatrix.Write(path, sizes, 0, ("one", _ => 1), ("two", _ => 2));
        Folder.AssertRefused("the file has one, two: expected one array");
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^40]);
        Folder.AssertRefused("G_conv.mat: the file ends within a variable");
    }

    [Fact]
    public void AnExportHoldsEverySector()
    {
        double[] psd = drift.Run();
        Assert.Equal(0, CaseFolder.Command("export", Folder.Root, "--sector", "all", "--out", Folder["all.h5"]).Exit);
        Assert.Equal(0, CaseFolder.Command("export", Folder.Root, "--sector", "all", "--out", Folder["all.mat"]).Exit);
        Assert.Equal(2, CaseFolder.Command("export", Folder.Root, "--sector", "all", "--out", Folder["all.csv"]).Exit);
        using var file = H5File.OpenRead(Folder["all.h5"]);
        Assert.Equal([2ul, 9, 5, 3, 2], file.Dataset("psd").Space.Dimensions);
        Assert.Equal(psd, file.Dataset("psd").Read<double[]>()[psd.Length..]);
        MatArray matlab = MatReader.Read(Folder["all.mat"]).Single(array => array.Name == "psd");
        Assert.Equal(psd[5 * 3 * 2], matlab.Values[1 + 2 * 1]);
    }

    [Fact]
    public void TheMeanOverSectorsCountsMidnightOnce()
    {
        drift.Start(node => 2 + Math.Cos(node.P));
        drift.Run();
        Assert.All(RunOutput.Open(Folder.Root).Snapshots().First().Psd.ToArray(), psd => Near.Equal(2, psd, 1e-12));
    }

    [Fact]
    public void ASweepComparesTheSchemes()
    {
        drift.Rotate();
        Outcome outcome = CaseFolder.Command(
            "sweep", Folder.Root, "--vary", "convection_method=original,conservative", "--out", Folder["sweep"]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        Assert.Equal(drift.Run("convection_method=conservative"), SineFolder.Values(Folder["sweep/member-0002/PSD_00001.pltb"]));
    }

    [Fact]
    public void TheEquatorialPlaneHasNoonToTheRightAndDuskAbove()
    {
        using var plane = new DriftFolder(25, 9);
        plane.Start(node => Math.Exp(-Math.Cos(node.P) - 2 * Math.Sin(node.P)));
        plane.Run();
        StoredRun run = StoredRun.Open(
            plane.Folder.Root,
            Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance,
            new FolderView { AllSectors = true });
        Panel panel = Assert.Single(new EquatorPlot(run, run.Sectors!).Draw().Panels);
        double[,] map = panel.Map!.Values;
        Near.Equal(Math.E, map[250, 150], 1e-6);
        Near.Equal(Math.E * Math.E, map[150, 250], 1e-6);
        Assert.True(double.IsNaN(map[150, 150]));
        Assert.Contains(panel.Curves, curve => curve.Label == "To the Sun" && curve.X[1] > curve.X[0]);
        Assert.Equal(0, CaseFolder.Command("plot", plane.Folder.Root, "--kind", "equator", "--out", Folder["plane.svg"]).Exit);
    }

    public void Dispose() => drift.Dispose();

    private static double Start(Node node) => 3 + Math.Cos(node.P) + node.R * node.V + node.K;

    /// <summary>Each variable in an element of type 15.</summary>
    private static byte[] Compressed(byte[] plain)
    {
        List<byte> file = [.. plain[..128]];
        for (int at = 128, length; at < plain.Length; at += length)
        {
            length = 8 + BitConverter.ToInt32(plain, at + 4);
            using var packed = new MemoryStream();
            using (var deflate = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            {
                deflate.Write(plain, at, length);
            }

            file.AddRange([.. BitConverter.GetBytes(15), .. BitConverter.GetBytes((int)packed.Length), .. packed.ToArray()]);
        }

        return [.. file];
    }
}
