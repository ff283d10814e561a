using Verb.Grid;

namespace Verb.Tests.Cases.Belt;

public class BudgetTests
{
    private static readonly string[] Everything =
    [
        "sourcesAndLosses.useLossCone = Yes", "localDiffusionsGrid_alpha.min = 1", "localDiffusionsGrid_alpha.max = 9",
        "constKp = 5", "tau = 3", "tauLpp = 10", "sourcesAndLosses.fileLmp = lmp.txt",
        "sourcesAndLosses.fileSource = source.plt", "CoeffFileName = wave.ini",
    ];

    [Theory]
    [InlineData("AM_Positive")]
    [InlineData("AM_Block_C")]
    public void TheFlowsAddUpToTheChangeOfContent(string method)
    {
        using var folder = CaseFolder.With([$"psdLocalDiffusions.approximationMethod = {method}", .. Everything]);
        folder.Write("lmp.txt", "0 4.5\n1 4.5");
        folder.Write("source.plt", Enumerable.Repeat(0.1, CaseFolder.SmallShape.Nodes));
        folder.Write("wave.ini", "filename = wave.plt");
        folder.Write("wave.plt", "VARIABLES = \"L\", \"E\", \"alpha\", \"Daa\", \"Dpp\", \"Dap\"\nZONE I=2, J=2, K=1\n4 0.01 0 1 0.1 0\n4 0.01 90 1 0.1 0\n4 99000 0 1 0.1 0\n4 99000 90 1 0.1 0");
        folder.Run();
        double[][] rows = folder.Rows("budget.dat");
        Assert.Equal(5, rows.Length);
        Near.Equal(rows[^1][1] - rows[0][1], rows[^1][2..].Sum(), 1e-4);
        Assert.InRange(Math.Abs(Column(folder, "unaccounted")) / rows[0][1], 0, 1e-10);
        Assert.All((string[])["loss_cone", "magnetopause", "lifetime"], name => Assert.True(Column(folder, name) < 0, name));
        Assert.All((string[])["source", "outer_L"], name => Assert.True(Column(folder, name) > 0, name));
    }

    [Fact]
    public void ALifetimeTakesItsShare()
    {
        using var folder = CaseFolder.With("useRadialDiffusion = No", "tau = 2", "tauLpp = 2");
        folder.Run();
        Near.Equal(Math.Exp(-0.5) - 1, Column(folder, "lifetime") / folder.Rows("budget.dat")[0][1], 1e-4);
    }

    [Fact]
    public void TheContentIsACountOfElectrons()
    {
        // An isotropic f = 1 has the density 4π ∫ (pc)² f dE / v = (4π/c) (pc)³ / 3, which fills the volume between the outer and the inner shell.
        using var folder = CaseFolder.With(
            "nDays = 0", "useRadialDiffusion = No", "useEnergyDiffusion = No", "localDiffusionsGrid_L.min = 5.99", "localDiffusionsGrid_epc.size = 200", "localDiffusionsGrid_epc.min = 0.001",
            "localDiffusionsGrid_alpha.size = 90", "localDiffusionsGrid_alpha.min = 0.1");
        folder.Run();
        double density = 4 * Math.PI * 1000 / 2.99792458e10 * Math.Pow(Dipole.Pc(2), 3) / 3, volume = 64 * Math.PI / 105 * Math.Pow(6.371e8, 3) * (216 - Math.Pow(5.99, 3));
        Near.Equal(density * volume, Column(folder, "content"), 0.01);
    }

    [Fact]
    public void AToleranceThatCannotBeMetIsReported()
    {
        using var folder = CaseFolder.With("useRadialDiffusion = No", "nDays = 0.25", "tau = 1e-4", "tauLpp = 1e-4", "psdLocalDiffusions.tolerance = 1e-6");
        Assert.Contains("step 1, day 0.25: the sub-steps did not converge", folder.Run().Error);
    }

    private static double Column(CaseFolder folder, string name) =>
        folder.Rows("budget.dat")[^1][Array.FindIndex(File.ReadLines(folder["Output/budget.dat"]).First().Split(','), label => label.Contains($"\"{name}\"", StringComparison.Ordinal))];
}
