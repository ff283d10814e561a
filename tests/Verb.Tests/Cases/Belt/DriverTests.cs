using Microsoft.Extensions.Logging.Abstractions;
using Verb.Grid;
using Verb.Simulation;
using Verb.Cases;

namespace Verb.Tests.Cases.Belt;

public class DriverTests
{
    private const string Table = "VARIABLES = \"L\", \"E\", \"alpha\", \"Daa\", \"Dpp\", \"Dap\"\nZONE I=2, J=2, K=1\n4 1 0 1 0 0\n4 1 90 1 0 0\n4 1e5 0 1 0 0\n4 1e5 90 1 0 0";

    private static readonly Shape Shape = CaseFolder.SmallShape;

    [Theory]
    [InlineData("CarpenterAnderson", 5.6, 0.46, 6)]
    [InlineData("Moldwin", 5.39, 0.382, 4)]
    public void ThePlasmapauseRemembersTheHighestKp(string model, double quiet, double slope, int lastRowOfPeak)
    {
        using var folder = CaseFolder.With("nDays = 2", "fileKp = Kp.txt", $"useLpp = {model}", "tau = 6/Kp");
        folder.Write("Kp.txt", "0 1\n0.25 1\n0.5 6\n0.75 1\n2 1");
        folder.Run();
        Assert.All(folder.Rows("out1d.dat"), (row, i) =>
        {
            Assert.Equal([0.25 * i, i == 2 ? 6 : 1, 1, i == 2 ? 1 : 6], row.Where((_, column) => column != 3));
            Near.Equal(quiet - slope * (i >= 2 && i <= lastRowOfPeak ? 6 : 1), row[3], 1e-6);
        });
    }

    [Fact]
    public void AShellOnThePlasmapauseIsOutsideIt()
    {
        using var folder = CaseFolder.With(CaseFolder.Classic, "nDays = 0.25", "useRadialDiffusion = No", "constLpp = 4", "tau = tau.txt", "tauLpp = 1");
        folder.Write("tau.txt", "0.25 0.25");
        folder.Run();
        Assert.Equal([0.8, 0.8, 0.5, 0.5, 0.5], Enumerable.Range(0, 5).Select(l => folder.Zones()[1][Shape.Index(l, 3, 2)]));
    }

    [Theory]
    [InlineData("inside", "11000")]
    [InlineData("outside", "00111")]
    [InlineData("everywhere", "11111")]
    public void AWaveActsInItsRegionAndItsTime(string region, string shells)
    {
        using var folder = CaseFolder.With(
            "useRadialDiffusion = No", "constLpp = 4", "CoeffFileName = wave.ini", "alpha_LowerBoundaryCondition.type = BCT_CONSTANT_VALUE");
        folder.Write("wave.ini", $"filename = wave.plt\nregion = {region}\nmultiplicator = 3\ntime_start = 0.25\ntime_end = 0.75");
        folder.Write("wave.plt", Table);
        folder.Run();
        double[][] zones = folder.Zones();
        string Falling(int step) => string.Concat(Enumerable.Range(0, 5).Select(l => Shape.Index(l, 3, 1)).Select(node => zones[step][node] < zones[step - 1][node] ? 1 : 0));
        Assert.Equal(["00000", shells, shells, "00000"], Enumerable.Range(1, 4).Select(Falling));
        Assert.Equal([0, 0, 3, 3, 0], folder.Rows("out1d.dat").Select(row => row[5]));
    }

    [Fact]
    public void SourceAndLossMatricesBalance()
    {
        using var folder = CaseFolder.With("useRadialDiffusion = No", "sourcesAndLosses.fileSource = source.tab", "sourcesAndLosses.fileLoss = rate.plt");
        folder.Write("rate.plt", Enumerable.Repeat(1000.0, Shape.Nodes));
        folder.Write("source.tab", "rate.plt 7");
        folder.Run();
        Near.Equal(7, folder.Zones()[^1][Shape.Index(2, 3, 2)], 1e-6);
    }

    [Theory]
    [InlineData("5", 5)]
    [InlineData("9 9 4.5 9 9", 4.5)]
    public void BeyondTheLastClosedShellTheLifetimeIsHalfADrift(string columns, double lmp)
    {
        using var folder = CaseFolder.With("useRadialDiffusion = No", "nDays = 0.002", "timeStep = 0.00024", "general_Output_parameters.iterStep = 200", "sourcesAndLosses.fileLmp = Lmp.txt");
        folder.Write("Lmp.txt", $"0 {columns}\n1 {columns}");
        folder.Run();
        (double[][] nodes, double[] psd) = (folder.Rows("perp_grid.plt"), folder.Zones()[1]);
        foreach (int node in Enumerable.Range(0, 5).Select(l => Shape.Index(l, 3, 2)))
        {
            Near.Equal(nodes[node][0] > lmp ? Math.Exp(-0.004 / Dipole.DriftPeriodDays(nodes[node][0], nodes[node][3], nodes[node][2])) : 1, psd[node], 1e-3);
        }

        Assert.Equal(columns.Length > 1, psd[Shape.Index(4, 3, 1)] == 1);
    }

    [Fact]
    public void DriversAllocateNothingInAStep()
    {
        using var folder = CaseFolder.With(
            "fileKp = rise.txt", "fileBf = rise.txt", "tau = 6/Kp", "tauLpp = rise.txt", "sourcesAndLosses.fileLmp = rise.txt", "CoeffFileName = wave.ini");
        folder.Write("rise.txt", "0 5\n1 6");
        folder.Write("wave.ini", "filename = wave.plt\nregion = outside\nkpScaling = chorus");
        folder.Write("wave.plt", Table);
        using var solver = new Solver(Case.Load(folder.Root, [], NullLogger.Instance).Build(1, (_, _) => { }), 1);
        solver.Step(0.25);
        long before = GC.GetAllocatedBytesForCurrentThread();
        solver.Step(0.25);
        solver.Step(0.25);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void WithNegligibleDllFiveHundredStepsChangeNothing()
    {
        using var folder = CaseFolder.With(
            "nDays = 125", "general_Output_parameters.iterStep = 500", "DLLType = DLL.plt",
            "psdRadialDiffusion.initial_PSD_Type = IPSDT_STEADY_STATE_L7", "psdRadialDiffusion.initial_PSD_some_constant_value = 0");
        folder.Write("DLL.plt", Enumerable.Repeat(1e-40, Shape.Nodes));
        folder.Run();
        double[][] zones = folder.Zones();
        Assert.All(zones[1], (psd, node) => Near.Equal(zones[0][node], psd, 1e-6));
    }
}
