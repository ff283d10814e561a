using Verb.Grid;
using Verb.Cases.Belt.Initial;

namespace Verb.Tests.Cases.Belt;

public class InitialPsdTests
{
    private const string Key = "psdRadialDiffusion.initial_PSD_";

    private static readonly Shape Shape = CaseFolder.SmallShape;

    [Fact]
    public void SpectraAndProfileMeetTheCheckValues()
    {
        Near.Equal(3.4619, OuterSpectrum.Exponential(1) / Math.Pow(Dipole.Pc(1), 2), 1e-4);
        Near.Equal(0.14491, OuterSpectrum.Corrected(2), 5e-5);
        Near.Equal(1e-3 / 3, OuterSpectrum.Corrected(17), 1e-12);
        var profile = new SteadyProfile(1, 7, 2, 0.5);
        Near.Equal(0.073182, profile.At(5, 0, 7, 1), 2e-5);
        Near.Equal(0.47819, profile.At(6, 0, 7, 1), 2e-5);
    }

    [Fact]
    public void WithoutLossTheProfileIsAPowerOfL() =>
        Near.Equal(3 - 2 * (Math.Pow(4, -7) - Math.Pow(3, -7)) / (Math.Pow(7, -7) - Math.Pow(3, -7)), new SteadyProfile(3, 9, 2, 0).At(4, 3, 7, 1), 1e-6);

    [Fact]
    public void TheSteadyStateIsTheProfileTimesTheSpectrumAtL7()
    {
        using var folder = CaseFolder.With(
            "nDays = 0", $"{Key}Type = IPSDT_STEADY_STATE_L7", $"{Key}some_constant_value =", "localDiffusionsGrid_L.min = 1", "localDiffusionsGrid_L.size = 6", "localDiffusionsGrid_alpha.min = 1");
        folder.Run();
        (double[][] nodes, double[] psd) = (folder.Rows("perp_grid.plt"), folder.Zones()[0]);
        for (int node = Shape.Index(4, 0, 0); node < psd.Length; node++)
        {
            (double pc, double angle) = Dipole.Carry(nodes[node][0], nodes[node][3], Math.Min(nodes[node][2], Math.PI / 2), 7);
            double expected = (nodes[node][0] == 5 ? 0.073182 : 0.47819) * 8222.67 * Math.Exp(-7.06874 * Dipole.Energy(pc)) * Math.Sin(angle) / (pc * pc);
            Near.Equal(node % 5 == 0 ? 1e-21 : expected, psd[node], 1e-4);
        }
    }

    [Theory]
    [InlineData("IPSDT_FILE")]
    [InlineData("IPSDT_FILE_GRID")]
    [InlineData("IPSDT_FILE_2D")]
    public void FilesOnTheRadialGridComeOverToTheLocalOne(string type)
    {
        // A power of μ is the same at every L for a node of the radial grid, and a straight line in log f against log pc.
        static double Psd(double[] node) => Math.Pow(Dipole.Mu(node[0], node[3], node[2]), -2);
        using var folder = CaseFolder.With("nDays = 0");
        folder.Run();
        folder.Write("f.dat", string.Join('\n', folder.Rows("rad_grid.plt").Skip(type == "IPSDT_FILE_2D" ? Shape.Index(4, 0, 0) : 0)
            .Select(node => type == "IPSDT_FILE_GRID" ? $"{node[0]} {node[1]} {node[2]} {Psd(node)}" : $"{Psd(node)}")));
        folder.Run($"{Key}Type={type}", $"{Key}fileName={folder["f.dat"]}");
        (double[][] nodes, double[] psd) = (folder.Rows("perp_grid.plt"), folder.Zones()[0]);
        Assert.All(Enumerable.Range(0, psd.Length).Where(node => node / 5 % 7 < 5), node => Near.Equal(Psd(nodes[node]), psd[node], 1e-5));
    }

    [Fact]
    public void AFileOnTheLocalGridIsTakenAsItIs()
    {
        using var folder = CaseFolder.With("nDays = 0", $"{Key}Type = IPSDT_FILE", $"{Key}fileName = f.dat", $"{Key}grid = local");
        double[] psd = [.. Enumerable.Range(1, Shape.Nodes).Select(node => (double)node)];
        folder.Write("f.dat", psd);
        folder.Run();
        Assert.Equal(psd, folder.Zones()[0]);
    }

    [Fact]
    public void TheSteadyStateCanHangFromTheOuterBoundary()
    {
        using var folder = CaseFolder.With(
            "nDays = 0", $"{Key}Type = IPSDT_STEADY_STATE_BOUNDARY", $"{Key}some_constant_value =", "localDiffusionsGrid_L.min = 1", "localDiffusionsGrid_L.size = 7",
            "localDiffusionsGrid_L.max = 7", "L_UpperBoundaryCondition.type = BCT_CONSTANT_VALUE", "L_UpperBoundaryCondition.value = 10");
        folder.Run();
        Near.Equal(0.73182, folder.Zones()[0][Shape.Index(4, 3, 3)], 2e-5);
    }
}
