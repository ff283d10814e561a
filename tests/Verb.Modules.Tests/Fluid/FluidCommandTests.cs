using Microsoft.Extensions.Logging;
using PureHDF;
using Verb.App;
using Verb.Modules.App.Fluid;
using Xunit.Abstractions;

namespace Verb.Modules.Tests.Fluid;

public sealed class FluidCommandTests(ITestOutputHelper output) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void SodWritesItsTableLogsAndPicture()
    {
        Assert.Contains("0 repairs", Run("sod"));
        output.Agrees("density behind the shock", At(0.85, "density"), 0.2655737117, 0.002);
        Assert.StartsWith("# step time mass", File.ReadAllText(scratch["out/integrals.log"]));
        Assert.Equal("0 0 1 1 1 1 1", File.ReadAllLines(scratch["out/mesh.log"])[1]);
        Assert.Equal("PNG"u8, File.ReadAllBytes(scratch["out/final.png"]).AsSpan(1, 3));
    }

    /// <summary>The middle of each plateau of the exact solution, as x/t.</summary>
    [Fact]
    public void BrioWuHasItsPlateaus()
    {
        Run("brio-wu");
        Assert.Equal(801, File.ReadAllLines(scratch["out/final.csv"]).Length);
        foreach ((double speed, double density) in new[] { (-0.569, 0.6763925), (0.225, 0.6968635), (1.013, 0.2353559), (2.376, 0.1169902) })
        {
            output.Agrees("plateau", At(0.5 + 0.1 * speed, "density"), density, 0.01);
        }
    }

    [Fact]
    public void TheRadiativeShockStands()
    {
        Run("radiative-shock");
        output.Agrees("density", At(2e4, "density"), 0.06943275505, 0.003);
        output.Agrees("velocity", At(2e4, "velocity_x"), 1.440242432e8, 0.003);
        output.Agrees("temperature", At(2e4, "gas_temperature"), 4.230115982e7, 0.003);
        output.Agrees("density upstream", At(-2e4, "density"), 0.01, 0.003);
    }

    [Fact]
    public void ASnapshotHoldsTheCellsInTheirPlaces()
    {
        Run("orszag-tang", "x.cells=32", "y.cells=16", "x.blockCells=8", "y.blockCells=4", "endTime=0.3");
        Assert.Equal(4, Directory.GetFiles(scratch["out"], "snapshot_*").Length);
        using (var first = H5File.OpenRead(scratch["out/snapshot_0000.h5"]))
        {
            Assert.Equal([1ul, 16, 32], first.Dataset("variables/velx").Space.Dimensions);
            Assert.Equal(-double.SinPi(2 * 5.5 / 16), first.Dataset("variables/velx").Read<double[]>()[5 * 32 + 20], 1e-14);
        }

        Run("orszag-tang", "x.cells=32", "y.cells=32", "refine.levels=2", "refine.above=1", "refine.where=x > 0.6 and y < 0.4", "endTime=0.01");
        Assert.Single(Directory.GetFiles(scratch["out"], "snapshot_*"));
        using var file = H5File.OpenRead(scratch["out/final.h5"]);
        Assert.Equal(0.01, file.Group("attributes").Attribute("time").Read<double>());
        Assert.Equal([0, 1, 1, 1, 1, 0, 0], file.Dataset("coordinates/level").Read<int[]>());
        Assert.Equal([0.75, 0], file.Dataset("coordinates/lower").Read<double[]>()[4..6]);
    }

    [Fact]
    public void AStoppedRunResumesToTheSameFiles()
    {
        string[] small = ["x.cells=12", "y.cells=12", "z.cells=12", "endTime=0.2", "snapshotEvery=0.15", "logEvery=3"];
        Run("turbulence", small);
        Directory.Move(scratch["out"], scratch["whole"]);
        using (var stop = new CancellationTokenSource())
        using (var log = new CommandLog(_ => { }, LogLevel.Error))
        {
            var turbulence = new FluidCase(Case("turbulence"), small.Select(Formats.Ini.IniFile.FromArgument), log);
            Assert.Null(new FluidRun(turbulence, new FluidFolder(scratch["out"]), log) { Stop = stop.Token }.Execute((_, share) => (share > 0.4 ? stop : null)?.Cancel()));
        }

        File.AppendAllText(scratch["out/integrals.log"], "900 as if the run had gone on\n1");
        Shell.AssertRefused(Arguments("turbulence", small), "unfinished run", "--resume");
        Shell.AssertRefused(Arguments("turbulence", [.. small, "--resume", "forcing.power=2"]), "had forcing.power = 1");
        Run("turbulence", [.. small, "--resume"]);
        Assert.All(
            ["restart.bin", "integrals.log", "mesh.log", "snapshot_0001.h5", "final.h5"],
            (string name) => Assert.Equal(File.ReadAllBytes(scratch[$"whole/{name}"]), File.ReadAllBytes(scratch[$"out/{name}"])));
    }

    [Theory]
    [InlineData("gamma = 1", "case.ini:1", "above 1")]
    [InlineData("density = 1 - 2*x", "case.ini:1", "above 0")]
    [InlineData("x.max = -1", "case.ini:1", "more than x.min")]
    [InlineData("x.lower = Periodic", "x.upper", "both ends")]
    [InlineData("x.blockCells = 100", "case.ini:1", "divisor")]
    [InlineData("x.cells = 255\nrefine.levels = 2", "case.ini:1", "even")]
    [InlineData("x.cells = 1e6\ny.cells = 1e6\nz.cells = 1e6", "case.ini:1", "memory")]
    [InlineData("z.cells = 8", "case.ini:1", "y.cells")]
    [InlineData("flux = HLLD", "case.ini:1", "without a magnetic field")]
    [InlineData("b.x = x", "case.ini:1", "div B")]
    [InlineData("integrator = RK2\nb.x = 1\nhall = 1", "case.ini:1", "RK3")]
    [InlineData("soundSpeed = 1\nconductivity = 1", "case.ini:1", "no energy equation")]
    [InlineData("forcing.kMax = 1\nforcing.power = 1", "case.ini:1", "no wave")]
    [InlineData("endTime = 1/0", "case.ini:1", "above 0")]
    [InlineData("endTime =", "case.ini", "endTime is missing")]
    public void ABadCaseIsRefusedBeforeAnythingIsWritten(string lines, string place, string cause)
    {
        Shell.AssertRefused(["fluid", scratch.Write("case.ini", $"{lines}\n{File.ReadAllText(Case("sod"))}"), "--out", scratch["out"]], place, cause);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void RepairsAreReportedOrEndTheRun()
    {
        string[] vacuum = ["velocity.x=if(x < 0.5, -10, 10)", "pressureFloor=0.01", "endTime=0.01", "resistivity=1"];
        Assert.Matches(@"(?s)resistivity has no effect.*repaired \d+ times", Shell.Run(Arguments("sod", vacuum)).Error);
        (int exit, _, string error) = Shell.Run(Arguments("sod", [.. vacuum, "repair=Stop"]));
        Assert.Equal(1, exit);
        Assert.Contains("the pressure is", error);
    }

    [Fact]
    public void TheReferencePageIsTheTable() => Generated.EndOfPage("docs/modules/fluid-keys.md", FluidKeys.Table.ToMarkdown());

    [Fact]
    public void TheDefaultsAreTheLibrarys()
    {
        using var log = new CommandLog(_ => { }, LogLevel.Error);
        string text = "endTime = 1\nx.cells = 8\ndensity = 1\npressure = 1\nb.y = 1\nradiation = Yes\nforcing.power = 1\nrefine.levels = 2";
        var problem = new FluidCase(scratch.Write("case.ini", text), [], log).Problem;
        Assert.Equal(problem with { Gas = new(), Magnetism = new(), Radiation = new(), Forcing = new(), Refinement = new(2), Scheme = new() }, problem);
    }

    private static string Case(string name) => Checkout.File($"modules/cases/{name}.ini");

    private string[] Arguments(string name, string[] more) => ["fluid", Case(name), "--out", scratch["out"], .. more];

    private string Run(string name, params string[] more) => Shell.Output(Arguments(name, more));

    private double At(double x, string column)
    {
        string[][] rows = Array.ConvertAll(File.ReadAllLines(scratch["out/final.csv"]), line => line.Split(','));
        return double.Parse(rows[1..].MinBy(row => Math.Abs(double.Parse(row[0]) - x))![Array.IndexOf(rows[0], column)]);
    }
}
