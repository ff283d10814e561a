using Verb.Grid;

namespace Verb.Tests.Cases.Belt.Calibrated;

/// <summary>With no diffusion each node decays or fills by itself, so every model has a closed form.</summary>
public sealed class ResponseTests
{
    private const string NoDiffusion =
        "useRadialDiffusion = No\nuseEnergyDiffusion = No\nuseAlphaDiffusion = No\npsdLocalDiffusions.tolerance = 1e-6";

    private const string Edge = """
        injection.edge.L = 4.5
        injection.edge.width = 0.5
        injection.edge.erosionDays = 1
        injection.edge.refillDays = 1
        """;

    /// <summary>Each index with a value, and the reduced index that docs/calibration.md gives for it.</summary>
    public static TheoryData<string, double> ReducedIndices => new()
    {
        { "Kp", 4 - 2 },
        { "AE", Math.Log((450.0 + 50) / 250) },
        { "Dst", -75.0 / 50 },
        { "V", Math.Log(600.0 / 400) },
        { "N", Math.Log(8.0 / 5) },
        { "Pdyn", Math.Log(6.0 / 2) },
        { "Bz", -8.14 / 5 },
        { "compression", 10 - 10.22 * Math.Pow(6, -1 / 6.6) },
    };

    [Theory]
    [MemberData(nameof(ReducedIndices))]
    public void DropoutsFollowEachIndexAndLAndEnergy(string index, double reduced)
    {
        using CaseFolder folder = CaseFolder.With(
            NoDiffusion, Wind.Start, Wind.File,
            "dropout.factor = 0.2", $"dropout.slope.{index} = 0.4", "dropout.slope.L = 0.7", "dropout.slope.E = 0.5");
        folder.Write("wind.csv", Wind.Rows("Kp,AE,Dst,V,N,Pdyn,Bz", 1, _ => "4,450,-75,600,8,6,-8.14"));
        Assert.DoesNotContain("warning", folder.Run().Error);
        AssertLast(folder, (l, mev) => Math.Exp(-0.2 * Math.Exp(0.4 * reduced + 0.7 * (l - 5)) * Math.Sqrt(mev)));
    }

    [Fact]
    public void ADropoutShorterThanAStepCountsInFullUpToItsCeiling()
    {
        using CaseFolder folder = CaseFolder.With(
            NoDiffusion, Wind.Start, Wind.File, "dropout.factor = 0.01", "dropout.slope.Pdyn = 3", "dropout.ceiling = 30");
        folder.Write("wind.csv", Wind.Rows("Pdyn", 1, day => day == 8 / 24.0 ? "20" : "2"));
        folder.Run();
        double quiet = 0.01 / (1 + 0.01 / 30);
        double shock = 10 / (1 + 10.0 / 30);
        AssertLast(folder, (_, _) => Math.Exp(-(23 * quiet + shock) / 24));
    }

    [Fact]
    public void InjectionsFillTheShellsOutsideTheirEdge()
    {
        using CaseFolder folder = CaseFolder.With(
            NoDiffusion, Edge, "constKp = 3", "injection.factor = 2", "injection.slope.Kp = 0.5",
            "injection.slope.E = -1", "injection.cutoff = 0.4", "injection.edge.slope.Kp = -0.5");
        folder.Run();
        AssertLast(folder, (l, mev) =>
        {
            double flux = 2 * Math.Exp(0.5) * (0.1 / mev) * Math.Exp(-mev / 0.4) / (1 + Math.Exp((4 - l) / 0.5));
            return 1 + flux / Math.Pow(Dipole.Pc(mev), 2);
        });
    }

    [Fact]
    public void AShellOnASoftPlasmapauseSharesBothLifetimes()
    {
        using CaseFolder folder = CaseFolder.With(
            NoDiffusion, "constLpp = 3.5", "plasmapause.shift = 0.5", "plasmapause.width = 0.4",
            "plasmapause.plume = 0.25", "tau = 1", "tauLpp = 4", "tauLpp.rate.factor = 2", "tau.rate.slope.E = -1");
        folder.Run();
        AssertLast(folder, (l, mev) =>
        {
            double outside = 0.75 / (1 + Math.Exp((4 - l) / 0.4));
            return Math.Exp(-outside / mev - (1 - outside) * 0.5);
        });
    }

    [Fact]
    public void ThePlasmapauseErodesQuicklyAndRefillsSlowly()
    {
        using CaseFolder folder = CaseFolder.With(
            Wind.Start, Wind.File, "nDays = 3", "timeStep = 1", "useLpp = Eroding", "plasmapause.L = 5",
            "plasmapause.slope.Kp = -0.5", "plasmapause.erosionDays = 0.25", "plasmapause.refillDays = 2");
        folder.Write("wind.csv", Wind.Rows("Kp", 3, day => day is >= 1 and < 2 ? "6" : "2"));
        folder.Run();
        double[][] rows = folder.Rows("out1d.dat");
        double eroded = 3 + 2 * Math.Exp(-1 / 0.25);
        Near.Equal(5, rows[24][3], 1e-6);
        Near.Equal(eroded, rows[48][3], 1e-6);
        Near.Equal(5 - (5 - eroded) * Math.Exp(-1 / 2.0), rows[72][3], 1e-6);
    }

    [Fact]
    public void AFactorAndSlopesTurnOneDllIntoAnother()
    {
        // Two units of Kp multiply the DLL of Brautigam and Albert by 10^1.012.
        const string Outer = "L_UpperBoundaryCondition.type = BCT_CONSTANT_VALUE";
        using CaseFolder plain = CaseFolder.With(Outer, "constKp = 5");
        using CaseFolder scaled = CaseFolder.With(
            Outer, "constKp = 3", $"DLL.factor = {Math.Pow(10, 0.506)}", $"DLL.slope.Kp = {0.506 * Math.Log(10)}");
        plain.Run();
        scaled.Run();
        Assert.Contains(plain.Zones()[^1], psd => psd is > 0.1 and < 0.9);
        Assert.All(scaled.Zones()[^1], (psd, node) => Assert.Equal(plain.Zones()[^1][node], psd, 1e-6));
    }

    [Theory]
    [InlineData("AE")]
    [InlineData("Dst")]
    public void AMissingIndexIsEstimatedFromKpWithAWarning(string index)
    {
        double reduced = index == "AE" ? 4.390 + 0.430 * 3 - Math.Log(250) : (1.71 - 3.25 * 9) / 50;
        using CaseFolder folder = CaseFolder.With(
            NoDiffusion, "constKp = 3", "dropout.factor = 1", $"dropout.slope.{index} = 1");
        Assert.Contains($"{index} is missing in 24 of the run's 24 hours", folder.Run().Error);
        AssertLast(folder, (_, _) => Math.Exp(-Math.Exp(reduced)));
    }

    [Theory]
    [InlineData("dropout.slope.L = 1", "dropout.factor is missing")]
    [InlineData("injection.factor = 1", "injection.edge.L is missing")]
    [InlineData("DLL.slope.V = 1", "to name a file with V")]
    [InlineData("L_UpperBoundaryCondition.type = BCT_RESERVOIR", "reservoir.source.factor is missing")]
    [InlineData("L_LowerBoundaryCondition.type = BCT_RESERVOIR", "expected one of")]
    public void AModelThatLacksAPartIsRefused(string line, string message)
    {
        using CaseFolder folder = CaseFolder.With(line);
        folder.AssertRefused(message);
    }

    [Theory]
    [InlineData("reservoir.decay.factor")]
    [InlineData("plasmapause.refillDays")]
    [InlineData("tauLpp.rate.factor")]
    public void AKeyOfAModelThatIsOffIsNamed(string key)
    {
        using CaseFolder folder = CaseFolder.With($"{key} = 1");
        Assert.Contains($"{key} has no effect", folder.Run().Error);
    }

    private static void AssertLast(CaseFolder folder, Func<double, double, double> ofLAndEnergy)
    {
        double[][] nodes = folder.Rows("perp_grid.plt");
        Assert.All(folder.Zones()[^1], (psd, i) => Near.Equal(ofLAndEnergy(nodes[i][0], nodes[i][1]), psd, 1e-4));
    }
}
