using System.Globalization;

namespace Verb.Tests.Cases.Belt;

/// <summary>What the scripts of the original's users rely on: see docs/scripts.md.</summary>
public class ScriptTests
{
    private const string Steady = "psdRadialDiffusion.initial_PSD_Type = IPSDT_STEADY_STATE_L7";

    [Fact]
    public void NoOutputLiesBelowTheOriginalsFloor()
    {
        using var folder = CaseFolder.With("tau = 0.001", "useRadialDiffusion = No");
        folder.Run();
        Assert.Equal(1e-21, folder.Zones()[^1].Min());
    }

    [Theory]
    [InlineData("AM_Positive", "0 1\n0.25 1\n0.25 7\n0.5 7\n0.5 2\n1 2")]
    [InlineData("AM_Block_LR", "0 9\n0.25 1\n0.5 7\n0.75 2\n1 2")]
    public void KpAtTheEndsOfTheStepsHoldsOverEach(string method, string meant)
    {
        string kp0 = "psdRadialDiffusion.initial_PSD_Kp0 = 2";
        using var folder = CaseFolder.With(
            Steady,
            kp0,
            "fileKp = kp.dat",
            $"psdLocalDiffusions.approximationMethod = {method}");
        folder.Write("kp.dat", meant);
        folder.Run();
        double[] expected = folder.Zones()[^1];
        folder.Write("kp.dat", "0.25 1\n0.5 7\n0.75 2\n1 2");
        Assert.Contains("each holds over its step", folder.Run().Error);
        Assert.Equal(expected, folder.Zones()[^1]);
        Assert.Equal([1, 1, 7, 2, 2], folder.Rows("out1d.dat").Select(row => row[1]));
    }

    [Fact]
    public void AStateThatIsFedBackComesOutAsItWentInOrIsWarnedOf()
    {
        using var folder = CaseFolder.With(Steady);
        folder.Run();
        double[] state = folder.Zones()[^1];
        folder.Write("state.dat", state);
        string[] fedBack =
        [
            "psdRadialDiffusion.initial_PSD_Type=IPSDT_FILE",
            "psdRadialDiffusion.initial_PSD_fileName=state.dat",
        ];

        Assert.Contains("taken to lie on the radial grid", folder.Run(fedBack).Error);
        Assert.NotEqual(state, folder.Zones()[0]);
        Assert.DoesNotContain("warning", folder.Run([.. fedBack, "solveMatrix=false"]).Error);
        Assert.Equal(state, folder.Zones()[0]);
        Assert.Equal(folder.Rows("rad_grid.plt"), folder.Rows("perp_grid_Lma.plt"));
    }

    [Fact]
    public void TheStartIsLeftForKamodoAndGoesWithTheDate()
    {
        using var folder = CaseFolder.With();
        folder.Run("startTime=2013-03-17");
        Assert.Equal(
            "{\"simulationStartTime\": \"2013-03-17T00:00:00\"}\n",
            File.ReadAllText(folder["Output/ror_metadata.json"]));
        folder.Run();
        Assert.False(File.Exists(folder["Output/ror_metadata.json"]));
    }

    [Fact]
    public void ARefusalEndsTheLogAndLeavesTheOutput()
    {
        using var folder = CaseFolder.With();
        folder.Run();
        string before = File.ReadAllText(folder["logfile.log"]);
        Assert.Equal(2, CaseFolder.Command("run", folder.Root, "constKp=NaN").Exit);
        Assert.StartsWith(before, File.ReadAllText(folder["logfile.log"]));
        Assert.Contains("constKp = \"NaN\"", File.ReadLines(folder["logfile.log"]).Last());
        Assert.Equal(5, folder.Zones().Length);
    }

    [Fact]
    public void ARunWithoutItsTablesLeavesItsGridAndLosesNothing()
    {
        using var folder = CaseFolder.With();
        folder.Run();
        string earlier = File.ReadAllText(folder["Output/OutPSD.dat"]);
        string[] lacking = ["run", folder.Root, "CoeffFileName=none.ini"];
        Assert.Equal(2, CaseFolder.Command(lacking).Exit);
        Assert.Equal(earlier, File.ReadAllText(folder["Output/OutPSD.dat"]));

        Assert.Contains("none.ini", CaseFolder.Command([.. lacking, "localDiffusionsGrid_L.size=8"]).Error);
        Assert.Equal(8 * 7 * 5, folder.Rows("perp_grid.plt").Length);
        Assert.False(File.Exists(folder["Output/OutPSD.dat"]));
        Assert.Equal(earlier, File.ReadAllText(folder["Output/earlier-1/OutPSD.dat"]));
    }

    [Fact]
    public void TheOriginalsKeysSayWhereACopyOfFGoes()
    {
        using var folder = CaseFolder.With(
            "psdLocalDiffusions.output_PSD_folderName = ./Results/",
            "psdLocalDiffusions.output_PSD_fileName4D = PSD_local.dat",
            "interpolation.linearSplineCoef = 0",
            "interpolation.maxSecondDerivative = 0.1",
            "psdRadialDiffusion.approximationMethod = AM_Split_C");
        Assert.DoesNotContain("unknown", folder.Run().Error);
        Assert.Equal(File.ReadAllText(folder["Output/OutPSD.dat"]), File.ReadAllText(folder["Results/PSD_local.dat"]));

        string[] ontoTheCase =
        [
            "psdLocalDiffusions.output_PSD_folderName=.",
            "psdLocalDiffusions.output_PSD_fileName4D=Parameters.ini",
        ];
        Assert.Contains("neither an input", CaseFolder.Command(["run", folder.Root, .. ontoTheCase]).Error);
    }

    [Fact]
    public void EachKpGetsItsMatricesUnderMatlabsName()
    {
        using var folder = CaseFolder.With("solveMatrix = true", "fileKp = kp.dat");
        folder.Write("kp.dat", "0.25 4\n0.5 2.333333\n0.75 4\n1 0.333333");
        folder.Run();
        IEnumerable<string?> names = Directory.GetFiles(folder["DiffMat"]).Select(Path.GetFileName);
        Assert.Equal(["Kp=0.33333.mat", "Kp=2.3333.mat", "Kp=4.mat"], names.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void AVerb4DFolderWithoutItsLengthIsStillKnownAsOne()
    {
        using var folder = new CaseFolder();
        folder.Write("parameters.ini", "time_step = 0.1\ntime_output = 0.1");
        Outcome outcome = CaseFolder.Command("run", folder.Root);
        Assert.Contains("time_total is missing", outcome.Error);
        Assert.DoesNotContain("unknown", outcome.Error);
    }

    [Fact]
    public void TextBeyondTheBasicPlaneIsEscapedInAMatFile()
    {
        using var folder = CaseFolder.With("fileKp = \U0001F600.dat");
        folder.Write("\U0001F600.dat", "0 2\n1 2");
        folder.Run();
        Assert.Equal(0, CaseFolder.Command("export", folder.Root, "--out", folder["run.mat"]).Exit);
        byte[] escape = System.Text.Encoding.Unicode.GetBytes(@"\U0001F600.dat");
        Assert.NotEqual(-1, File.ReadAllBytes(folder["run.mat"]).AsSpan().IndexOf(escape));
    }

    [Theory]
    [InlineData("alpha", "log", "angles (10, 17.3, 30, 52, 90 degrees) fit")]
    [InlineData("epc", "linear", "energies fit")]
    public void AFileOnAnotherSpacingIsToldItsKey(string axis, string spacing, string advice)
    {
        string key = $"localDiffusionsGrid_{axis}.spacing";
        using var folder = CaseFolder.With(
            "L_UpperBoundaryCondition.type = BCT_FILE",
            "L_UpperBoundaryCondition.filename = outer.dat");
        CaseFolder.Command("run", folder.Root, $"{key}={spacing}");
        IEnumerable<string> rows = folder
            .Rows("perp_grid.plt")[^35..]
            .Select(row => string.Create(CultureInfo.InvariantCulture, $"{row[1]} {row[2]} 1"));
        folder.Write("outer.dat", string.Join('\n', rows));
        folder.AssertRefused($"{advice} {key} = {spacing}");
        folder.Run($"{key}={spacing}");
    }
}
