using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Cases.Waves;

namespace Verb.Tests.Cases.Waves;

public sealed class TabulatedRatesTests : IDisposable
{
    private readonly WaveFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ATableLinearInLLogEnergyAndAngleIsReproducedInTheSolversUnits()
    {
        static double Rate(double l, double mev, double radians) => 10 + l + Math.Log(mev) + 2 * radians;
        folder.Files.Write("t.plt", string.Concat(
            from l in new[] { 3, 4.5, 6 }
            from kev in new[] { 10, 300, 1e5 }
            from degrees in new[] { 0, 40, 90.0 }
            let rate = Rate(l, kev / 1000, double.DegreesToRadians(degrees))
            select $"{l} {kev} {degrees} {rate} {rate / 4} {-rate / 3}\n"));
        var grid = new BeltGrid([3, 4, 5.5], [0.1, 1, 5], [5, 45, 90]);
        WaveSource wave = folder.Read("filename = t.plt\nmultiplicator = 3\nMLT_averaging = 0.25");
        wave.CheckCovers(grid);
        WaveTerm term = Assert.Single(wave.OnGrid(grid, 0, 9, 1, null));

        double[] rates = grid.Sample(Rate), pc = grid.Sample((_, energy, _) => Dipole.Pc(energy));
        for (int i = 0; i < rates.Length; i++)
        {
            Near.Equal(rates[i], term.Daa![i], 1e-12);
            Near.Equal(-rates[i] / 3 * pc[i], term.Dpa![i], 1e-12);
            Near.Equal(rates[i] / 4 * pc[i] * pc[i], term.Dpp![i], 1e-12);
        }

        Assert.Equal((0.75, "wave"), (term.Weight(2), wave.Label));
        Assert.Empty(folder.Messages);
    }

    [Fact]
    public void ATablePrintedOnTheLocalGridCoversIt()
    {
        var grid = new BeltGrid(Axis.Linear(1, 6.6, 4), [0.01, 1, 10], [0.3, 45, 89.7]);
        List<string> rows = [];
        double[] expected = grid.Sample((l, energy, angle) =>
        {
            rows.Add($"{l:e6} {energy:e6} {angle:e6} {l + angle:e6}");
            return l + angle;
        });
        folder.Files.Write("t.plt", string.Join('\n', rows));
        WaveSource wave = folder.Read("filename = t.plt\nDxxType = DCT_DaaLpp");
        wave.CheckCovers(grid);

        Assert.Equal((WaveRegion.Inside, true, false, false), (wave.Region, wave.HasDaa, wave.HasDpa, wave.HasDpp));
        Assert.All(wave.OnGrid(grid, 2, 2, 1, null)[0].Daa!.Zip(expected), pair => Near.Equal(pair.Second, pair.First, 1e-5));
        Assert.Empty(folder.Messages);
    }

    [Fact]
    public void OneLAppliesToEveryLAndTheRestIsZeroWithAWarning()
    {
        folder.Files.Write("t.plt", "4 0.5 0 7\n4 0.5 1.5708 7\n4 5 0 7\n4 5 1.5708 7\n");
        var grid = new BeltGrid([5, 6], [0.1, 1], [30]);
        WaveSource wave = folder.Read("filename = t.plt\nDxxType = DCT_Daa");
        wave.CheckCovers(grid);

        Assert.Equal([0, 7, 0, 7], wave.OnGrid(grid, 2, 2, 1, null)[0].Daa!, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Contains("wave.ini:1: 2 of 4 nodes lie outside", Assert.Single(folder.Messages));
    }
}
