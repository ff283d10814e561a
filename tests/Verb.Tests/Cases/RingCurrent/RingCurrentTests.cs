using MathNet.Numerics.RootFinding;
using Verb.Analysis;
using Verb.Cases;
using Verb.Cases.RingCurrent;
using Verb.Diffusion;
using Verb.Formats.Stored;
using Verb.Grid;
using Verb.Simulation;
using Xunit.Abstractions;

namespace Verb.Tests.Cases.RingCurrent;

public sealed class RingCurrentTests(ITestOutputHelper output) : IDisposable
{
    private readonly CaseFolder folder = new();

    /// <summary>
    /// A slow equatorial electron keeps 1/R − a R² sin P + m/R³, where m is μ B0 over the corotation potential. The last
    /// closed path goes through the point at dusk where that is stationary. Outside it, an empty grid fills.
    /// </summary>
    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    public void OpenDriftPathsEndWhereTheClosedFormSays(double kp)
    {
        const int Sectors = 48;
        const int Shells = 47;
        const int Vs = 4;
        const double K = 1e-5;
        Write(
            $"constKp = {kp}", "time_total = 3", "initial_state = empty", "run_radial_diffusion = false",
            "run_local_diffusion = false", $"grid.sectors = {Sectors}", $"grid.R.size = {Shells}", $"grid.V.size = {Vs}",
            "grid.V.min = 1e-4", "grid.V.max = 0.3", "grid.K.size = 4", $"grid.K.min = {K}", "grid.K.max = 1e-4");
        using var solver = new Solver(Case.Load(folder.Root).CreateProblem(), threads: 1);
        for (int step = 0; step < 12; step++)
        {
            solver.Step(0.25);
        }

        double[] psd = solver.Psd.ToArray();
        double[] shells = Axis.Linear(2, 6.6, Shells);
        double a = 0.045 / Math.Pow(1 - 0.159 * kp + 0.0093 * kp * kp, 3) / 92;
        foreach ((int j, double v) in ((int, double)[])[(0, 1e-4), (Vs - 1, 0.3)])
        {
            double m = 1000 * v / Math.Pow(K + 0.5, 2) * 0.312 / 92;
            double Kept(double r, double p) => 1 / r - a * r * r * Math.Sin(p) + m / (r * r * r);
            double stagnation = Bisection.FindRoot(r => 2 * a * r - 1 / (r * r) - 3 * m / Math.Pow(r, 4), 2, 10);
            foreach (int sector in (int[])[0, 6, 12, 18, 24])
            {
                double p = Math.Tau * sector / Sectors;
                double expected = Bisection.FindRoot(r => Kept(r, p) - Kept(stagnation, -Math.PI / 2), 1, stagnation);
                double Filled(int shell) =>
                    psd[solver.Problem.Shape.Index(sector * Shells + shell, j, 0)]
                    / psd[solver.Problem.Shape.Index(Shells - 1, j, 0)];
                int above = Enumerable.Range(0, Shells).First(shell => Filled(shell) > 0.5);
                double share = (0.5 - Filled(above - 1)) / (Filled(above) - Filled(above - 1));
                double found = double.Lerp(shells[above - 1], shells[above], share);
                output.WriteLine($"Kp {kp}, V {v}, MLT {sector / 2}: R = {found:F3} for {expected:F3}");
                Assert.Equal(expected, found, shells[1] - shells[0]);
            }
        }
    }

    [Fact]
    public void TheCoefficientsInInvariantsFollowFromFiniteDifferences()
    {
        const double Step = 1e-6;
        RingNode node = RingNode.At(4, 10, 0.3);
        double KOf(double angle) => Dipole.K(4, angle);
        double VOf(double pc, double angle) => Dipole.Mu(4, pc, angle) * Math.Pow(KOf(angle) + 0.5, 2);
        Near.Equal(10, VOf(node.PcMeV, node.AngleRadians), 1e-9);

        // A wave that moves electrons along one line: by 2 in the angle for 1 in ln p.
        double dv = (VOf(node.PcMeV * (1 + Step), node.AngleRadians + 2 * Step) - 10) / Step;
        double dk = (KOf(node.AngleRadians + 2 * Step) - 0.3) / Step;
        (double dvv, double dvk, double dkk) = RingWaves.InInvariants(node, daa: 4, dpa: 2, dpp: 1);
        Near.Equal(dv * dv, dvv, 1e-4);
        Near.Equal(dv * dk, dvk, 1e-4);
        Near.Equal(dk * dk, dkk, 1e-4);
    }

    [Fact]
    public void AWaveActsInItsSectorWithTheSameMeanAlongTheDrift()
    {
        folder.Write(
            "table.plt",
            """
            VARIABLES = "L", "Energy, keV", "Pitch angle, deg", "Daa", "Dpp", "Dap"
            ZONE T="uniform", I=2, J=2, K=1
            4 0.01 1 1 0 0
            4 0.01 90 1 0 0
            4 10000 1 1 0 0
            4 10000 90 1 0 0
            """);
        folder.Write("wave.ini", "filename = table.plt\nMLT_averaging = 0.25");
        Write("time_total = 1", "CoeffFileName = wave.ini", "grid.sectors = 8", "grid.R.size = 4");
        double[] BySector(params string[] keys)
        {
            Problem problem = Case.Load(folder.Root, keys).CreateProblem();
            LocalTerms local = problem.Local!;
            return [.. local.Daa!.At(1).Chunk(problem.Shape.Nodes / 9).Select(sector => sector[5])];
        }

        double even = BySector()[0];
        double[] shares = [4, 2, 0, 0, 0, 0, 0, 2, 4];
        Assert.True(even > 0);
        Assert.All(BySector("wave:MLT.centre=0"), (dkk, sector) => Assert.Equal(shares[sector], dkk / even, 1e-9));
    }

    [Fact]
    public void TheStormBringsTensOfKeVInward()
    {
        string[] coarse = ["grid.sectors=12", "grid.R.size=12", "grid.V.size=9", "grid.K.size=9"];
        folder.RunExample("ring-current", ["time_total=3", "time_output=1", .. coarse]);
        StoredRun run = RunOutput.Open(folder["Output"]).Stored;
        double[] flux = run.Flux([new FluxPoint(2, 4, 0.054, 60), new FluxPoint(3, 4, 0.054, 60)]);
        Assert.True(flux[1] > 3 * flux[0], $"from {flux[0]} on 17 March to {flux[1]} on the 18th");

        // The floor has next to nothing to mend, and the flows explain the content.
        string[] labels = [.. File.ReadLines(folder["Output/budget.dat"]).First().Split('"').Where((_, i) => i % 2 == 1)];
        Dictionary<string, double> budget = labels.Zip(folder.Rows("budget.dat")[^1]).ToDictionary();
        Assert.InRange((budget["floor"] + Math.Abs(budget["unaccounted"])) / budget["content"], 0, 1e-6);
        Assert.Equal(new DateTime(2013, 3, 15, 0, 0, 0, DateTimeKind.Utc), run.StartTime);
    }

    [Theory]
    [InlineData("grid.V.max = 0.01", "expected a value well above grid.V.min")]
    [InlineData("constKp = 3\nfileKp = Kp.txt", "not both")]
    [InlineData("time_step = 1e4\ntime_total = 1e4", "limit on sub-steps")]
    public void BadKeysAreRefused(string lines, string message)
    {
        Write(lines, "time_total = 1");
        folder.AssertRefused(message);
    }

    [Fact]
    public void TheReferencePageIsTheTable() =>
        Generated.EndOfPage(
            "docs/ring-current.md",
            new Verb.Formats.Ini.KeyTable(Verb.Formats.Verb4D.RingCurrentKeys.Section).ToMarkdown(3));

    public void Dispose() => folder.Dispose();

    private void Write(params string[] lines) =>
        folder.Write("parameters.ini", string.Join('\n', ["model = ring_current", .. lines]));
}
