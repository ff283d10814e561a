namespace Verb.Tests.Cases;

public sealed class RunRecordTests
{
    [Fact]
    public void TheRecordRepeatsTheRunAfterTheCaseHasChanged()
    {
        using var folder = CaseFolder.With("CoeffFileName = waves/flat.ini", "fileKp = Kp.txt");
        folder.Write("Kp.txt", "0 1\n2 6\n");
        folder.Write("waves/flat.ini", "filename = flat.plt\nDxxType = DCT_DaaLpp\nmultiplicator = 3");
        folder.Write("waves/flat.plt", "4 0.001 0 1\n4 0.001 1.57 2\n4 100 0 1\n4 100 1.57 2\n");
        folder.Run("tau=2", "nDays=0.5");
        string record = File.ReadAllText(folder["Output/resolved.ini"]);
        Assert.StartsWith("# Verb 0.", record);
        Assert.Contains("\ngeneral_Output_parameters.iterStep = 1\n", record);

        File.Delete(folder["Parameters.ini"]);
        File.Delete(folder["waves/flat.ini"]);
        Outcome again = CaseFolder.Command("run", folder["Output"], "--out", folder["again"]);
        Assert.True(again.Exit == 0 && !again.Error.Contains("unknown"), again.Error);
        Assert.All(["OutPSD.dat", "out1d.dat", "resolved.ini"], name => Assert.Equal(File.ReadAllText(folder[$"Output/{name}"]), File.ReadAllText(folder[$"again/{name}"])));
    }

    [Fact]
    public void ARecordedDefaultBeatsThatOfThisVersion()
    {
        using var folder = CaseFolder.With();
        folder.Run();
        folder.Write("Output/resolved.ini", File.ReadAllText(folder["Output/resolved.ini"]).Replace("iterStep = 1", "iterStep = 2"));
        Assert.Contains("; 3 outputs", CaseFolder.Command("check", folder["Output"]).Out);
    }

    [Fact]
    public void TheRecordOfAVerb4DFolderKeepsItsBoundaryTypes()
    {
        using var folder = new CaseFolder();
        folder.RunExample("verb4d-sine-mode", "Ku_BC_type=BCT_CONSTANT_DERIVATIVE");
        Assert.Equal(0, CaseFolder.Command("run", folder["Output/resolved.ini"], "--out", folder["again"]).Exit);
        Assert.Equal(File.ReadAllText(folder["Output/PSD_00001.plt"]), File.ReadAllText(folder["again/PSD_00001.plt"]));
    }
}
