using Verb.Grid;

namespace Verb.Tests.TestCases;

/// <summary>Each folder of test-cases gives the answer that its README states.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly CaseFolder folder = new();

    public static TheoryData<string> Folders => [.. Directory.GetDirectories(Checkout.File("test-cases")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Folders))]
    public void EveryFolderIsExplainedAndRunByATest(string name)
    {
        Assert.True(File.Exists(Checkout.File($"test-cases/{name}/README.md")));
        Assert.Contains(Directory.GetFiles(Checkout.File("tests"), "*.cs", SearchOption.AllDirectories),
            test => File.ReadAllText(test).Contains($"RunExample(\"{name}\"", StringComparison.Ordinal));
    }

    [Fact]
    public void RadialDiffusionReachesTheBesselProfile()
    {
        Assert.DoesNotContain("warning", folder.RunExample("radial-steady-state").Error);
        Near.Equal(0.073182, folder.Zones()[^1][200], 1e-3);
        Near.Equal(0.47819, folder.Zones()[^1][250], 1e-3);
    }

    [Fact]
    public void EnergyDiffusionDecaysAtTheLowestEigenvalue()
    {
        folder.RunExample("energy-decay");
        double[][] zones = folder.Zones();
        double rate = 2.25 + Math.Pow(Math.PI / Math.Log(Dipole.Pc(5) / Dipole.Pc(0.1)), 2);
        Near.Equal(3.5123, rate, 5e-5);
        Near.Equal(rate, Math.Log(zones[^2][50] / zones[^1][50]), 5e-3);
    }

    [Fact]
    public void EachSideOfThePlasmapauseHasItsLifetime()
    {
        folder.RunExample("plasmapause-lifetimes");
        Assert.All(folder.Zones()[^1], (psd, l) => Near.Equal(Math.Exp(2 + 0.5 * l < 4.22 ? -0.2 : -1), psd, 1e-3));
    }

    [Fact]
    public void TheStormRaisesTheFluxAtOneMeV()
    {
        // Half the shells and angles, to keep the test short. The ninth shell is L = 4.2 and the tenth 4.6.
        folder.RunExample("storm-2013-03", "localDiffusionsGrid_L.size=15", "localDiffusionsGrid_alpha.size=23", "timeStep=1", "general_Output_parameters.iterStep=48");
        (double[][] nodes, double[][] zones, Shape shape) = (folder.Rows("perp_grid.plt"), folder.Zones(), new(15, 41, 23));
        int node = Enumerable.Range(0, 41).Select(j => shape.Index(9, j, 20)).MinBy(i => Math.Abs(Math.Log(nodes[i][1])));
        Assert.True(zones[2][node] > 2 * zones[1][node], $"from {zones[1][node]} on day 2 to {zones[2][node]} on day 4");
        Assert.Contains("\"DCT_DaaLpp WT_HISS\"", File.ReadLines(folder["Output/out1d.dat"]).First());

        // Transfer and unaccounted, against the final content.
        double[] budget = folder.Rows("budget.dat")[^1];
        Assert.InRange((Math.Abs(budget[13]) + Math.Abs(budget[14])) / budget[1], 0, 0.05);
    }

    public void Dispose() => folder.Dispose();
}
