using Verb.Cases;
using Verb.Simulation;

namespace Verb.Tests.Cases.Verb4D;

public class ConvectionTests
{
    private const string Original = "convection_method=original";
    private const string Conservative = "convection_method=conservative";

    [Fact]
    public void AHillComesBackAfterWholeTurnsAndTheConservativeSchemeKeepsItBest()
    {
        using var drift = new DriftFolder(49, 33, 1, 2);
        drift.Set("time_step = 0.041666666666666664");
        drift.Rotate();
        drift.Start(node => Hill(node, 0));
        double Error(string method) =>
            drift.Inside(drift.Run(method)).Sum(each => Math.Abs(each.Psd - Hill(each.Node, 0)))
            / drift.Nodes.Sum(node => Hill(node, 0));
        double original = Error(Original);
        Assert.InRange(original, 0, 0.8);
        Assert.InRange(Error(Conservative), 0, 0.4 * original);
    }

    [Theory]
    [InlineData(Original, 0.01)]
    [InlineData(Conservative, 0.002)]
    public void EachLaneTurnsAtItsOwnSpeedAndInItsOwnDirection(string method, double tolerance)
    {
        static double Speed(Node node) => 40 * (node.V - 1.4) * node.K;
        using var drift = new DriftFolder(65, 4, 5, 2);
        drift.Field("VP", Speed);
        drift.Start(node => 2 + Math.Sin(node.P));

        // Troughs are clipped, so the mean error is what is small.
        double error = drift
            .Inside(drift.Run(method))
            .Average(each => Math.Abs(each.Psd - 2 - Math.Sin(each.Node.P - Speed(each.Node))));
        Assert.InRange(error, 0, tolerance);
    }

    [Theory]
    [InlineData(Original)]
    [InlineData(Conservative)]
    public void TheMeasuredFlowsExplainTheContent(string method)
    {
        using DriftFolder drift = Busy();
        drift.Run(method);
        Dictionary<string, double> budget = drift.Budget;
        Assert.InRange(Math.Abs(budget["unaccounted"]) / budget["content"], 0, 1e-13);
        string[] flows = ["inner_R", "outer_R", "convection_loss", "source"];
        Assert.All(flows, flow => Assert.True(Math.Abs(budget[flow]) > 1e-4 * budget["content"], flow));
        Assert.Equal(method == Conservative, budget["seam"] == 0);
    }

    [Theory]
    [InlineData(Original)]
    [InlineData(Conservative)]
    public void ThreadsAndAResumeChangeNoBit(string method)
    {
        using DriftFolder drift = Busy();
        double[] whole = drift.Run(method, "--threads", "1");
        Dictionary<string, double> budget = drift.Budget;
        drift.Folder.Run(method, "time_total=0.5", "--threads", "3");
        Assert.Equal(whole, drift.Run(method, "--resume", "--threads", "2"));
        Assert.Equal(budget, drift.Budget);
    }

    [Fact]
    public void AProgramStepsAndRewindsFourDimensions()
    {
        using DriftFolder drift = Busy();
        using var solver = new Solver(Case.Load(drift.Folder.Root).CreateProblem());
        SolverSnapshot start = solver.TakeSnapshot();
        solver.Step(0.5);
        solver.Restore(start);
        for (int step = 0; step < 8; step++)
        {
            solver.Step(0.125);
        }

        Assert.Equal(drift.Run(), solver.Psd.ToArray());
        Near.Equal(drift.Budget["outer_R"], solver.MeasureBudget().Flows["outer_R"], 1e-6);
    }

    [Fact]
    public void TheConservativeSchemeIsPositiveAndTheSameWhereverMidnightLies()
    {
        const int Turned = 7;
        const int Shells = 17;
        static double[] Run(double angle)
        {
            using var drift = new DriftFolder(25, Shells);
            drift.Rotate(angle);
            drift.Start(node => Hill(node, angle) > 0.3 ? 1 : 0);
            return drift.Run(Conservative)[..^Shells];
        }

        double[] first = Run(0);
        double[] second = Run(Math.Tau * Turned / 24);
        Assert.InRange(first.Min(), 0, 1e-9);
        Assert.True(first.Max() > 0.3);
        Assert.All(first, (psd, node) => Assert.Equal(psd, second[(node + Turned * Shells) % first.Length], 1e-9));
    }

    [Fact]
    public void AUniformPlasmaStaysUniformInAFlowWithoutDivergence()
    {
        using var drift = new DriftFolder(25, 17);
        drift.Rotate();
        Assert.All(drift.Run(Conservative), psd => Assert.Equal(1, psd, 2e-4));
    }

    [Theory]
    [InlineData(Original, 0.02)]
    [InlineData(Conservative, 0.002)]
    public void AnExpandingFlowThinsAsTheClosedFormSays(string method, double tolerance)
    {
        // The flow leaves through both ends, which are closed to diffusion.
        using var drift = new DriftFolder(1, 21);
        drift.Field("VR", node => node.R - 4);
        drift.Folder.Write(SineFolder.Input + "BC.ini", "Rl_BC_type = BCT_CONSTANT_DERIVATIVE\nRu_BC_type = BCT_CONSTANT_DERIVATIVE");
        drift.Tab("Rl_BC");
        drift.Tab("Ru_BC");
        Assert.All(drift.Run(method), psd => Near.Equal(Math.Exp(-1), psd, tolerance));
    }

    [Theory]
    [InlineData(Original, 0.01)]
    [InlineData(Conservative, 1e-9)]
    public void SourcesAndLossesRelaxAsTheClosedFormSays(string method, double tolerance)
    {
        using var drift = new DriftFolder(13, 5);
        drift.Field("VP", _ => 30);
        drift.Field("Losses_conv", _ => -2);
        drift.Field("Sources", _ => 6);
        Assert.All(drift.Inside(drift.Run(method)), each => Near.Equal(3 - 2 * Math.Exp(-2), each.Psd, tolerance));
    }

    [Fact]
    public void AShiftByWholeCellsDoesNotJumpOverANarrowSource()
    {
        // Four cells a sub-step, and twelve whole turns.
        using var drift = new DriftFolder(25, 4);
        drift.Field("VP", _ => 12 * Math.Tau * (1 - 1e-9));
        drift.Field("Sources", node => Math.Abs(node.P - Math.PI) < 0.01 ? 24 : 0);
        Assert.All(drift.Inside(drift.Run(Conservative)), each => Near.Equal(2, each.Psd, 1e-6));
    }

    [Fact]
    public void TheLogOfADefaultRunMentionsTheOtherSchemeOnce()
    {
        using DriftFolder drift = Busy();
        Assert.Equal(2, drift.Folder.Run().Error.Split("convection_method = conservative").Length);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AFaceOfVMayComeFromConvection(bool fromConvection)
    {
        using var drift = new DriftFolder(5, 5, 4, 4);
        drift.Field("Losses_conv", _ => -1);
        drift.Field("G_local", _ => 1);
        Array.ForEach(["DVV", "DVK", "DKK", "Sources", "Losses"], name => drift.Tab(name));
        double[] psd = drift.Run("run_local_diffusion=true", $"Vl_BC_from_convection={fromConvection}");
        int onLowerFace = Array.FindIndex(drift.Nodes, node => node is { R: 4, V: 1, K: > 1 });
        int onUpperFace = Array.FindIndex(drift.Nodes, node => node is { R: 4, V: 2, K: > 1 });
        Near.Equal(fromConvection ? Math.Exp(-1) : 1, psd[onLowerFace], 1e-12);
        Near.Equal(1, psd[onUpperFace], 1e-12);
    }

    [Fact]
    public void AnUnevenAxisIsRefusedWithItsNode()
    {
        using DriftFolder drift = Busy();
        drift.WriteGrid(node => node.R == 4 ? node with { R = 4.1 } : node);
        drift.Folder.AssertRefused("grid.pltb: R node 5 is at P = 0, R = 4.1", "expected R = 4 there");
        drift.WriteGrid(node => node with { P = node.P * node.P });
        drift.Folder.AssertRefused("grid.pltb: P node 2", "even steps");
    }

    [Theory]
    [InlineData(double.NaN, "1", "fast.pltb: NaN at P = 0, R = 4")]
    [InlineData(1e300, "1e300", "VR.tab: VR = Infinity on day 0.125 at P = 0, R = 4")]
    [InlineData(1e9, "late.txt", "VR.tab: VR = 1E+09 on day 0.75 at P = 0, R = 4")]
    public void AnImpossibleVelocityIsRefusedWithItsNode(double velocity, string scale, string message)
    {
        using DriftFolder drift = Busy();
        drift.Field("fast", node => node.R == 4 ? velocity : 0);
        drift.Folder.Write("late.txt", "0 0\n0.7 1");
        drift.Tab("VR", $"fast.pltb {scale}");
        drift.Folder.AssertRefused(message);
    }

    /// <summary>A Gaussian on the far side of the plane from the pivot.</summary>
    private static double Hill(Node node, double pivotAngle)
    {
        double squared = node.R * node.R + 3.5 * 3.5 + 2 * 3.5 * node.R * Math.Cos(node.P - pivotAngle);
        return Math.Exp(-squared / 0.49);
    }

    private static DriftFolder Busy()
    {
        var drift = new DriftFolder(13, 9, 3, 3);
        drift.Rotate(1);
        drift.Start(node => 0.1 * node.R + Hill(node, 2.5));
        drift.Field("Losses_conv", node => -node.V * (1 + Math.Cos(node.P)));
        drift.Field("Sources", node => 0.1 * node.R);
        return drift;
    }
}
