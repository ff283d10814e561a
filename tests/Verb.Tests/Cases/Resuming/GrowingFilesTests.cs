using Verb.Tests.Cases.Assimilation;

namespace Verb.Tests.Cases.Resuming;

/// <summary>Daily use: a run goes on while its files grow, and ends as one run on the last files would.</summary>
public sealed class GrowingFilesTests : IDisposable
{
    private readonly CaseFolder folder = new();

    /// <summary>Each day the newest mean of GOES is provisional, and the next day's file corrects it.</summary>
    [Fact]
    public void ThirtyDailyContinuationsEqualOneRun()
    {
        string observations = "";
        for (int days = 3; days <= 33; days++)
        {
            MadeUpWeeks.WriteWind(folder, days);
            observations = MadeUpWeeks.WriteGoes(folder, days, day => day == days - 1 && days % 2 == 0 ? 1.3 : 1);
            string log = Run("daily", days, observations, "--resume");
            Assert.Equal(days > 3 && days % 2 == 1, log.Contains($"replaying from the state of {MadeUpWeeks.Start.AddDays(days - 2):s}"));
        }

        AssertEqualsOneRun(33, observations);
        Assert.InRange(Directory.GetFiles(folder["daily/states"]).Length, 4, 12);
    }

    [Theory]
    [InlineData(17.5, "the state of 2020-01-18", "text")]
    [InlineData(9, "the state of 2020-01-09", "hdf5")]
    [InlineData(1, "the start", "text")]
    public void RevisedDriversAreReplayedWithoutObservationsToo(double revisedFrom, string state, string format)
    {
        MadeUpWeeks.WriteWind(folder, 20);
        Run("daily", 20, $"outputFormat={format}", "--resume");
        MadeUpWeeks.WriteWind(folder, 21, revisedFrom: revisedFrom);
        string log = Run("daily", 21, $"outputFormat={format}", "--resume");
        Assert.Contains($"Kp from {MadeUpWeeks.Start.AddDays(revisedFrom):s}Z on is not what the last run used; replaying from {state}", log);
        if (format == "text")
        {
            AssertEqualsOneRun(21);
            return;
        }

        // The header of this format records the first length of the run.
        Run("whole", 21, "outputFormat=hdf5");
        IEnumerable<double[]> Fields(string name) => Verb.Analysis.RunOutput.Open(folder[name]).Snapshots().Select(one => one.Psd.ToArray());
        Assert.Equal(Fields("whole"), Fields("daily"));
    }

    [Fact]
    public void AFileOfTheLastDaysKeepsWhatWasAssimilatedBefore()
    {
        MadeUpWeeks.WriteWind(folder, 12);
        for (int days = 5; days <= 12; days++)
        {
            string log = Run("daily", days, MadeUpWeeks.WriteGoes(folder, days, first: days - 5), "--resume");
            Assert.Equal(days > 5, log.Contains("no longer has its first rows; they stay assimilated"));
        }

        AssertEqualsOneRun(12, MadeUpWeeks.WriteGoes(folder, 12));
    }

    [Fact]
    public void ADamagedStateIsPassedOver()
    {
        MadeUpWeeks.WriteWind(folder, 8);
        Run("daily", 8, "--resume");
        folder.Write("daily/states/step-56.verb", "damaged");
        MadeUpWeeks.WriteWind(folder, 8, revisedFrom: 7.5);
        Assert.Contains("replaying from the state of 2020-01-07", Run("daily", 8, "--resume"));
        AssertEqualsOneRun(8);
    }

    public void Dispose() => folder.Dispose();

    private string Run(string output, int days, params string[] more)
    {
        Outcome outcome = CaseFolder.Command(["run", MadeUpWeeks.Case, .. MadeUpWeeks.Keys(folder), $"nDays={days}", "--out", folder[output], .. more]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        return outcome.Error;
    }

    private void AssertEqualsOneRun(int days, params string[] more)
    {
        Run("whole", days, more);
        string[] names = [.. Directory.GetFiles(folder["whole"]).Select(path => Path.GetFileName(path)).Where(name => name[^4..] is ".dat" or ".csv")];
        Assert.Contains("OutPSD.dat", names);
        Assert.All(names, name => Assert.Equal(File.ReadAllText(folder[$"whole/{name}"]), File.ReadAllText(folder[$"daily/{name}"])));
    }
}
