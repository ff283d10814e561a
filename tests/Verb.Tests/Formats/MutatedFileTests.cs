using Verb.Formats.Matrices;
using Verb.Tests.Cases.Verb4D;

namespace Verb.Tests.Formats;

public class MutatedFileTests
{
    public static TheoryData<string> SampleFiles => [.. SampleCase.Files.Keys];

    [Theory]
    [MemberData(nameof(SampleFiles))]
    public void OfAParametersCase(string name)
    {
        using CaseFolder folder = SampleCase.Create();
        Mutations.AssertResultOrCleanError(folder[name], [.. Run(folder), "psdLocalDiffusions.approximationMethod=AM_Block_LR"]);
    }

    [Theory]
    [InlineData("parameters.ini")]
    [InlineData(SineFolder.Input + "BC.ini")]
    [InlineData(SineFolder.Input + "grid.plt")]
    [InlineData(SineFolder.Input + "Lstar.plt")]
    [InlineData(SineFolder.Input + "DLL.tab")]
    [InlineData(SineFolder.Input + "PSD0.pltb")]
    public void OfAVerb4DFolder(string name)
    {
        using CaseFolder folder = SineFolder.With();
        PltbFile.Write(folder[SineFolder.Input + "PSD0.pltb"], [1, 5, 5, 5], [.. Enumerable.Range(0, 125).Select(node => node / 7.0)]);
        Mutations.AssertResultOrCleanError(folder[name], Run(folder));
    }

    [Theory]
    [InlineData("fileKp", "time,Kp\n2013-03-17T00:00,2.3\n2013-03-17T06:00,6.67\n2013-03-17T12:00,0+\n2013-03-17T18:00,3\n")]
    [InlineData("fileLpp", "date;time;Lpp\n17.03.2013;00:00;4,5\n17.03.2013;12:00;3,25\n18.03.2013;00:00;3\n")]
    public void OfADatedDriver(string key, string text)
    {
        using CaseFolder folder = SampleCase.Create();
        Mutations.AssertResultOrCleanError(folder.Write("dated.csv", text), [.. Run(folder), $"{key}=dated.csv"]);
    }

    [Fact]
    public void OfObservations()
    {
        using CaseFolder folder = SampleCase.Create();
        folder.Run();
        string seen = folder.Write("seen.csv", "time,L,angle,j_500keV,J_gt1MeV\n2013-03-17T06:00,5.5,30,1.5,2e3\n2013-03-17T12:00,5.5,30,0.4,700\n2013-03-17,5,30,,1\n");
        Mutations.AssertResultOrCleanError(seen, "score", folder["Output"], seen, "--out", folder["score.svg"]);
    }

    [Fact]
    public void OfAWaveModel()
    {
        using CaseFolder folder = SampleCase.Create();
        Mutations.AssertResultOrCleanError(folder.Write("wave.ini", File.ReadAllText(Checkout.File("parameters/waves/hiss.ini"))), "check", folder.Root);
    }

    [Fact]
    public void OfASweepTable()
    {
        using CaseFolder folder = SampleCase.Create();
        string table = folder.Write("members.csv", "name,constBf,tau\nquiet,0.5,3/Kp\n\"the storm\",2,\n");
        Mutations.AssertResultOrCleanError(table, "sweep", folder.Root, "nDays=0", "--table", table, "--out", folder["sweep"], "--replace", "--quiet");
    }

    [Fact]
    public void OfACheckpoint()
    {
        using CaseFolder folder = SampleCase.Create();
        Mutations.AssertResultOrCleanError(folder["out/checkpoint.verb"], [.. Run(folder), "--resume"]);
    }

    private static string[] Run(CaseFolder folder) => ["run", folder.Root, "--out", folder["out"], "--threads", "1", "--quiet"];
}
