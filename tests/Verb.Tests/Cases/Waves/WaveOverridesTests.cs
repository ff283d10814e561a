namespace Verb.Tests.Cases.Waves;

public class WaveOverridesTests
{
    [Theory]
    [InlineData(5, 3, "day:multiplicator=5")]
    [InlineData(2, 5, "wt_dark:Multiplicator=5")]
    [InlineData(7, 5, "*:multiplicator=5", "day.ini:multiplicator=7")]
    public void AnArgumentBeatsTheWaveFileAndTheCase(double day, double night, params string[] arguments)
    {
        using CaseFolder folder = TwoWaves();
        folder.Run(arguments);
        Assert.Equal([day, night], folder.Rows("out1d.dat")[0][^2..]);
    }

    [Fact]
    public void TheRecordKeepsTheValueAndAnswersToTheSameName()
    {
        using CaseFolder folder = TwoWaves();
        folder.Run("day:multiplicator=5", "--out", folder["first"]);
        Assert.Equal(0, CaseFolder.Command("run", folder["first"], "night:multiplicator=4", "--out", folder["Output"]).Exit);
        Assert.Equal([5, 4], folder.Rows("out1d.dat")[0][^2..]);
    }

    [Theory]
    [InlineData("hiss:multiplicator=2", "no wave is named \"hiss\"; the case has day, night (WT_DARK)")]
    [InlineData("day:multiplicator=-1", "expected a number")]
    [InlineData("day:multiplicator=1", "day:multiplicator was not set and is now \"1\"")]
    public void AWrongNameOrValueOrAChangeOnResumeIsRefused(string argument, string message)
    {
        using CaseFolder folder = TwoWaves();
        folder.Run();
        Outcome outcome = CaseFolder.Command("run", folder.Root, argument, "--resume");
        Assert.Equal(2, outcome.Exit);
        Assert.Contains(message, outcome.Error);
    }

    private static CaseFolder TwoWaves()
    {
        var folder = CaseFolder.With("CoeffFileName = day.ini", "CoeffFileName = night.ini", "night:multiplicator = 3");
        string table = $"filename = {Checkout.File("test-cases/energy-decay/uniform.plt")}\nDxxType = DCT_Dpp\n";
        folder.Write("day.ini", table + "multiplicator = 2");
        folder.Write("night.ini", table + "waveType = WT_DARK");
        return folder;
    }
}
