using Verb.Analysis;
using Verb.Analysis.Forecasts;
using Verb.Cases.Forecasting;
using Verb.Formats.Observations;
using Verb.Tests.Cases.Assimilation;
using Verb.Tests.Cases.Belt.Calibrated;

namespace Verb.Tests.Analysis.Forecasts;

public sealed class ForecastTests : IDisposable
{
    private readonly CaseFolder folder = new();

    /// <summary>The wind is missing from day 24.5 to 26.25, so two issues lie in a gap that the whole file bridges.</summary>
    [Fact]
    public void CutFilesDailyUseAndOnePassGiveTheSameRows()
    {
        static bool IsGap(double day) => day is >= 24.5 and < 26.25;
        MadeUpWeeks.WriteWind(folder, 40, IsGap);
        string observations = MadeUpWeeks.WriteGoes(folder, 40);
        Outcome scored = Issue("pass", 24, observations, "--every", "1", "--until", Date(28));
        string[] expected = [.. File.ReadLines(folder["pass/forecast.csv"]).Skip(1)];
        Assert.Equal(15, expected.Length);
        Assert.StartsWith("2020-01-25T00:00:00Z,2020-01-26,2,", expected[1]);
        Assert.Equal(scored.Out, File.ReadAllText(folder["pass/forecast-scores.csv"]));
        Assert.Contains("\nJ_gt2MeV,3,5,", scored.Out);

        List<string> daily = [];
        for (int day = 24; day <= 28; day++)
        {
            MadeUpWeeks.WriteWind(folder, day, IsGap);
            MadeUpWeeks.WriteGoes(folder, day);
            Assert.Equal(day > 24, Issue("daily", day, observations).Error.Contains("replaying from the state of"));
            daily.AddRange(File.ReadLines(folder["daily/forecast.csv"]).Skip(1));
        }

        Assert.Equal(expected, daily);
        Assert.Equal(File.ReadAllText(folder["pass/OutPSD.dat"]), File.ReadAllText(folder["daily/OutPSD.dat"]));
    }

    [Fact]
    public void AnInstantAtTheIssueIsNotUsed()
    {
        MadeUpWeeks.WriteWind(folder, 9);
        const string Before = "time,J_gt2MeV\n2020-01-05T23:00,300\n";
        string observations = $"observations={folder.Write("goes.csv", Before)}";
        string cut = Issue("cut", 5, observations).Out;
        folder.Write("goes.csv", Before + "2020-01-06T00:00,900\n");
        Assert.Equal(cut, Issue("whole", 5, observations).Out);
        Assert.NotEqual(cut, Issue("free", 5).Out);
    }

    /// <summary>Steady drivers have no errors to draw on, so each member is the run itself, whichever way it is stepped.</summary>
    [Theory]
    [InlineData(6.6)]
    [InlineData(7.1)]
    public void WithSteadyDriversTheForecastIsTheDailyMeanOfItsBelt(double outerL)
    {
        folder.Write("wind.csv", Wind.Rows("Kp,V,Pdyn,Bz", 4, _ => "3,500,2,-1"));
        string[] keys =
        [
            MadeUpWeeks.WriteGoes(folder, 4), $"localDiffusionsGrid_L.max={outerL}", "general_Output_parameters.iterStep=1",
            .. MadeUpWeeks.Keys(folder).Where(key => !key.Contains("iterStep")),
        ];
        ForecastResult result = new Forecast(MadeUpWeeks.Case, MadeUpWeeks.Start.AddDays(4), folder["out"]) { Overrides = keys, Days = 2 }.Run();
        RunOutput belt = RunOutput.Open(folder["out"]);
        string days = folder.Write("days.csv", "date,J_gt2MeV\n2020-01-05,1\n2020-01-06,1");
        double[] means = new Verb.Analysis.Scoring.Comparison(belt, ObservationFile.Read(days)).ModelledFlux(belt);
        Assert.All(result.Days, (day, i) => Near.Equal(means[i], day.Above2MeV.Flux, 2e-3));
    }

    [Fact]
    public void AGivenKpDrivesTheForecastUnlessItWasMadeLater()
    {
        MadeUpWeeks.WriteWind(folder, 30);
        string Given(int day, double kp) => "fileKpForecast=" + folder.Write("kp.csv", "time,Kp\n" + string.Concat(
            Enumerable.Range(0, 24).Select(slot => $"{MadeUpWeeks.Start.AddDays(day + slot / 8.0):s},{kp}\n")));
        double ThirdDay() => MadeUpWeeks.Table(folder["out/forecast.csv"])[2].Number("J_gt2MeV");
        Assert.Contains("gives 72 of the 72 hours", Issue("out", 25, Given(25, 0.3)).Error);
        double quiet = ThirdDay();
        Issue("out", 25, Given(25, 4));
        Assert.InRange(Math.Abs(Math.Log10(ThirdDay() / quiet)), 0.2, 3);
        Assert.Equal(4, double.Parse(File.ReadLines(folder["out/out1d.dat"]).Last().Split('\t')[1]), 1e-6);

        Outcome later = Issue("out", 25, Given(26, 4));
        Assert.Contains("is not used, since it was made after the issue", later.Error);
        Assert.Equal(Issue("out", 25).Out, later.Out);
    }

    [Fact]
    public void OneMemberHasTheQuantilesOfItsGaussian()
    {
        var flux = new FluxDistribution([new MemberFlux(Math.Log(500), Math.Log(2))]);
        Near.Equal(500 * Math.Pow(2, -1.28155), flux.Summary.P10, 1e-5);
        Near.Equal(500 * Math.Pow(2, 1.28155), flux.Summary.P90, 1e-5);
        Near.Equal(0.158655, flux.ChanceAbove(1000), 1e-5);
    }

    [Theory]
    [InlineData("--issued 2019-12-01", "expected a start before the time of issue")]
    [InlineData("--issued 2020-01-03T01:00", "expected whole hours and whole steps of 3 h")]
    [InlineData("--issued 2020-06-01", "Kp covers")]
    [InlineData("--issued soon", "expected a UTC time")]
    [InlineData("--issued 2020-01-03 --every 1", "--every needs --until")]
    [InlineData("--issued 2020-01-03 --until 2020-01-02", "not to be before the first")]
    [InlineData("--issued 2020-01-03 --days 0", "from 1 to 27")]
    [InlineData("--issued 2020-01-03 timeStep=5", "expected a step that divides 24")]
    [InlineData("--issued 2020-01-03 localDiffusionsGrid_L.max=6", "on the grid")]
    [InlineData("--issued 2020-01-03 fileBf=wind.csv", "cannot continue this series")]
    public void AWrongRequestIsRefusedAndWritesNothing(string arguments, string cause)
    {
        MadeUpWeeks.WriteWind(folder, 5);
        Outcome outcome = CaseFolder.Command(["forecast", MadeUpWeeks.Case, .. MadeUpWeeks.Keys(folder), "--out", folder["out"], .. arguments.Split(' ')]);
        Assert.True(outcome.Exit == 2 && outcome.Error.Contains(cause), outcome.Error);
        Assert.False(Directory.Exists(folder["out"]));
    }

    /// <summary>As in real time: the archive of the wind ends days early, and a second file has its last day.</summary>
    [Fact]
    public void TheTemplateForecastsFromFilesThatEndAtDifferentTimes()
    {
        MadeUpWeeks.WriteWind(folder, 12, day => day >= 6);
        string recent = folder.Write("recent.csv", Wind.Rows("V,Pdyn,Bz", 12, day => day >= 11 ? "600,2,0" : ",,"));
        string[] keys =
        [
            .. MadeUpWeeks.Keys(folder).Where(key => !key.StartsWith("output", StringComparison.Ordinal)),
            MadeUpWeeks.WriteGoes(folder, 12), "fileKpForecast=",
        ];
        folder.RunExample("forecast", [.. keys, "nDays=2", "outputPicture=No"]);
        Outcome outcome = CaseFolder.Command(
            ["forecast", Checkout.File("test-cases/forecast"), .. keys, $"fileSolarWind={recent}", "--issued", Date(12), "--out", folder["out"]]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        Assert.Contains("V has 1 gap in the run, bridged by a straight line; the longest is 120 h", outcome.Error);
        Assert.InRange(new FileInfo(folder["out/forecast.png"]).Length, 20_000, 2_000_000);
    }

    [Fact]
    public void TheTemplateHasTheModelOfTheHindcast()
    {
        const string Model = "# The outer shell is the geostationary orbit.";
        string Text(string name) => File.ReadAllText(Checkout.File($"test-cases/{name}/Parameters.ini")).ReplaceLineEndings("\n");
        Generated.File("test-cases/forecast/Parameters.ini", Text("forecast").Split(Model)[0] + Model + Text("hindcast").Split(Model)[1]);
    }

    public void Dispose() => folder.Dispose();

    private static string Date(int day) => $"{MadeUpWeeks.Start.AddDays(day):yyyy-MM-dd}";

    private Outcome Issue(string output, int day, params string[] more)
    {
        Outcome outcome = CaseFolder.Command(
            ["forecast", MadeUpWeeks.Case, .. MadeUpWeeks.Keys(folder), "--issued", Date(day), "--out", folder[output], .. more]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        return outcome;
    }
}
