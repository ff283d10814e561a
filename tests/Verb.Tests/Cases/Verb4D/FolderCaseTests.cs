using static Verb.Tests.Cases.Verb4D.SineFolder;

namespace Verb.Tests.Cases.Verb4D;

public class FolderCaseTests
{
    private static readonly double LocalRate = 5 * Lambda + 0.5;

    [Fact]
    public void TheExampleDecaysAsItsModeAndHasThePeersFiles()
    {
        using var folder = new CaseFolder();
        Outcome outcome = folder.RunExample("verb4d-sine-mode", "PSD_time_to_lst=true", "inversion_method=ADI2");
        Near.Equal(Left(Lambda) * Left(LocalRate), Values(folder["Output/PSD_00002.plt"])[Middle], 1e-6);
        Assert.Equal(["VARIABLES = \"PSD\"", "ZONE T=\"0.50000\", I=5, J=5, K=5, L=1"], File.ReadLines(folder["Output/PSD_00001.plt"]).Take(2));
        Assert.Equal("0.00000\tPSD_00000.plt\n0.50000\tPSD_00001.plt\n1.00000\tPSD_00002.plt\n", File.ReadAllText(folder["Output/PSD.lst"]));
        Assert.Equal([1, 4, 3, 3, 1], folder.Rows("PSD0.plt")[Middle]);
        Assert.Contains("the exact block solver serves inversion_method = ADI2", outcome.Error);
    }

    [Fact]
    public void SubStepsAreTheWholeNumberThatFits()
    {
        using CaseFolder folder = With("diffusion_sub_time_step = 0.07", "io_method = binary");
        folder.Run();
        Near.Equal(Left(Lambda) * Left(LocalRate, 12, 0.25 / 3), folder.Output("PSD_00002.pltb")[Middle], 1e-8);
    }

    [Fact]
    public void WithoutALocalStepLossesJoinTheRadialOne()
    {
        using CaseFolder folder = With("run_local_diffusion = false");
        File.Delete(folder[Input + "DVV.tab"]);
        folder.Run();
        Near.Equal(Left(Lambda + 0.5), folder.Output()[Middle], 1e-6);
    }

    [Fact]
    public void EachStepMayHaveItsOwnLosses()
    {
        using CaseFolder folder = With();
        File.Move(folder[Input + "Losses.tab"], folder[Input + "Losses_local.tab"]);
        folder.Write(Input + "Losses_radial.tab", "one.plt -2");
        folder.Run();
        Near.Equal(Left(Lambda + 2) * Left(LocalRate), folder.Output()[Middle], 1e-6);
    }

    [Fact]
    public void ALaterFirstStepShiftsTheTimesAndTheNumbers()
    {
        using CaseFolder folder = With("it_first = 5", "time_first = 10", "run_local_diffusion = false");
        folder.Write(Input + "DLL.tab", "one.plt scale.txt");
        folder.Write("scale.txt", "0 100\n11.25 2\n12 3");
        folder.Run();
        Assert.Equal(["PSD0.plt", "PSD_00000.plt", "PSD_00003.plt", "PSD_00004.plt", "budget.dat", "checkpoint.verb", "resolved.ini"], Directory.GetFiles(folder["VERB4D_output"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Near.Equal(Left(2 * Lambda + 0.5, 3) * Left(3 * Lambda + 0.5, 1), folder.Output("PSD_00004.plt")[Middle], 1e-6);
    }

    [Theory]
    [InlineData(true, 4.5)]
    [InlineData(false, 4)]
    public void LstarMovesOnlyWithRemapping(bool remap, double expected)
    {
        using CaseFolder folder = With($"run_remapping = {remap}", "run_local_diffusion = false", "initial_PSD = Lstar");
        folder.Write(Input + "Lstar.tab", "Lstar.plt scale.txt");
        folder.Write("scale.txt", "0.5 1.125");
        folder.Write(Input + "DLL.tab", "");
        folder.Write(Input + "Losses.tab", "");
        folder.Write(Input + "Ll_BC.plt", Enumerable.Repeat(2.0, 25));
        folder.Write(Input + "Lu_BC.plt", Enumerable.Repeat(6.0, 25));
        Array.ForEach(["Ll_BC.tab", "Lu_BC.tab"], name => File.Delete(folder[Input + name]));
        folder.Run();
        Near.Equal(expected, folder.Output()[Middle], 1e-6);
    }

    [Fact]
    public void LimitsOnDllFollowAMovingLstar()
    {
        using CaseFolder folder = With("run_local_diffusion = false");
        folder.Write(Input + "Lstar.tab", "Lstar.plt scale.txt");
        folder.Write("scale.txt", "0.75 1.00000001");
        folder.Write(Input + "DLL.tab", "one.plt 1 - - - 6\none.plt 1 - - 6.00000001 -");
        folder.Run();
        Near.Equal(Left(Lambda + 0.5), folder.Output()[Middle], 1e-6);
    }

    [Fact]
    public void ConvectionThatIsZeroNeedsNoneOfItsFiles()
    {
        using CaseFolder folder = With("run_convection = true");
        folder.Write(Input + "VR.tab", "one.plt scale.txt");
        folder.Write("scale.txt", "0 0\n1 1");
        folder.AssertRefused("cannot find Rl_BC.tab");
        folder.Run("time_total=0.5");
        Near.Equal(Left(Lambda, 2) * Left(LocalRate, 2), folder.Output("PSD_00001.plt")[Middle], 1e-6);
    }

    [Fact]
    public void AMissingInputFolderIsRefusedByItsKey()
    {
        using CaseFolder folder = With("input_folder = elsewhere");
        folder.AssertRefused("parameters.ini:1: input_folder = ");
    }

    [Theory]
    [InlineData("grid.plt", "1\t4\t3\t3\n", "1\t4\t3.1\t3\n", "grid.plt:65: V = 3.1 at sector 1, shell 3, V node 3, K node 3")]
    [InlineData("grid.plt", "1\t4\t3\t3\n", "1\t4\t3\t3.1\n", "grid.plt:65: K = 3.1")]
    [InlineData("grid.plt", "L=1", "L=99999", "too short")]
    [InlineData("one.plt", "1\t4\t3\t3\t", "1\t4.001\t3\t3\t", "one.plt:65: ")]
    [InlineData("Lstar.plt", "1\t4\t3\t3\t4", "1\t4\t3\t3\t3", "expected Lstar to rise")]
    [InlineData("G_local.tab", ".plt", ".plt 0", "a Jacobian other than 0")]
    [InlineData("DVK.tab", "# No terms: zero.", "one.plt 2.5", "found 6.25 against 6")]
    [InlineData("DKK.tab", " 3", " -3", "DKK.tab:1: ")]
    [InlineData("BC.ini", "Vl_BC_type = BCT_CONSTANT_VALUE", "Vl_BC_type = BCT_PERIODIC", "BC.ini:3: ")]
    public void BadFilesAreRefusedWithThePlace(string name, string good, string bad, string message)
    {
        using CaseFolder folder = With();
        folder.Write(Input + name, File.ReadAllText(folder[Input + name]).ReplaceLineEndings("\n").Replace(good, bad, StringComparison.Ordinal));
        folder.AssertRefused(message);
    }

    [Fact]
    public void ABinaryGridThatClaimsMoreThanItHoldsIsRefused()
    {
        using CaseFolder folder = With();
        Verb.Formats.Matrices.PltbFile.Write(folder[Input + "grid.pltb"], [1, 2, 9999, 9999], [1, 2, 3]);
        folder.AssertRefused("grid.pltb: the file has 40 bytes");
    }

    [Fact]
    public void TheReferencePageIsTheTable() => Generated.EndOfPage(
        "docs/verb4d.md", Verb.Formats.Verb4D.FolderKeys.Table.ToMarkdown(3) + Verb.Formats.Verb4D.FaceTypeKeys.Table.ToMarkdown(3));
}
