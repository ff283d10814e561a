using MathNet.Numerics;
using Verb.Grid;

namespace Verb.Tests.Cases.Belt.Calibrated;

public sealed class ReservoirTests
{
    private const string Reservoir = """
        nDays = 3
        L_UpperBoundaryCondition.type = BCT_RESERVOIR
        reservoir.source.factor = 100
        reservoir.source.slope.E = -1
        reservoir.drive.factor = 0.25
        reservoir.memory.factor = 0.5
        reservoir.decay.factor = 0.4
        reservoir.dropout.factor = 0.1
        """;

    [Fact]
    public void ADropoutEmptiesItAndDstMovesItReversibly()
    {
        using CaseFolder folder = CaseFolder.With(
            Reservoir, Wind.Start, Wind.File, "reservoir.dropout.slope.Pdyn = 2", "reservoir.adiabatic.slope.Dst = 1");
        folder.Write("wind.csv", Wind.Rows("Pdyn,Dst", 3, day => day is >= 1 and < 2 ? "8,-50" : "2,0"));
        folder.Run();

        // The source is a fifth of the greatest, and the loss 0.5 a day, but 2 a day while the pressure is high.
        double emptied = 10 + (40 - 10) * Math.Exp(-2);
        AssertOuterShell(folder, 1, mev => 40 / mev, 1e-5);
        AssertOuterShell(folder, 2, mev => emptied / Math.E / mev, 1e-5);
        AssertOuterShell(folder, 3, mev => (40 + (emptied - 40) * Math.Exp(-0.5)) / mev, 1e-5);
    }

    [Fact]
    public void HigherEnergiesAnswerAFastStreamLater()
    {
        using CaseFolder folder = CaseFolder.With(
            Reservoir, Wind.Start, Wind.File, "reservoir.drive.slope.V = 3", "reservoir.memory.slope.E = 0.7",
            "reservoir.prompt.slope.V = 1");
        folder.Write("wind.csv", Wind.Rows("V", 3, day => day >= 1 ? "700" : "400"));
        folder.Run();

        // Duhamel's integral of the continuous equation; the hourly steps lead it by half an hour of the memory.
        double Flux(double mev)
        {
            double Source(double days)
            {
                double drive = 0.25 * Math.Pow(700.0 / 400, 1 + 3 * (1 - Math.Exp(-days / (0.5 * Math.Pow(mev, 0.7)))));
                return 100 / mev * drive / (1 + drive);
            }

            double filled = Integrate.OnClosedInterval(days => Source(days) * Math.Exp(-0.5 * (2 - days)), 0, 2);
            return 40 / mev * Math.Exp(-1) + filled;
        }

        AssertOuterShell(folder, 3, Flux, 5e-3);
    }

    private static void AssertOuterShell(CaseFolder folder, int day, Func<double, double> meanFlux, double tolerance)
    {
        double[][] nodes = folder.Rows("perp_grid.plt");
        double[] psd = folder.Zones()[4 * day];
        for (int node = CaseFolder.SmallShape.Index(4, 0, 0); node < psd.Length; node++)
        {
            double mev = nodes[node][1];
            double ofAngle = Math.Sin(nodes[node][2]) * 4 / Math.PI;
            Near.Equal(meanFlux(mev) * ofAngle / Math.Pow(Dipole.Pc(mev), 2), psd[node], tolerance);
        }
    }
}
