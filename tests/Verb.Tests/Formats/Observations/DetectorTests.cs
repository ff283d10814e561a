using Verb.Formats.Observations;
using Verb.Grid;

namespace Verb.Tests.Formats.Observations;

public sealed class DetectorTests
{
    [Fact]
    public void TheMeanOfAnIsotropicFluxDoesNotDependOnTheGridsAngles()
    {
        var grid = new BeltGrid(Axis.Linear(4, 6, 3), Axis.LogMomentum(0.1, 2, 9), Axis.Linear(40, 80, 5));
        double[] psd = grid.Sample((_, mev, _) => 7 / Math.Pow(Dipole.Pc(mev), 2));
        Near.Equal(7, new Detector(grid, new Channel(4.6, 1, IsIntegral: false)).Flux(psd), 1e-12);
        Assert.Equal(double.NaN, new Detector(grid, new Channel(4.6, 1, IsIntegral: false, 20)).Flux(psd));
    }
}
