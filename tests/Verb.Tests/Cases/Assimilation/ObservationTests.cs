using Verb.Grid;

namespace Verb.Tests.Cases.Assimilation;

/// <summary>What a run does with the files of the key observations. The small case has f = 1, so j = (pc)².</summary>
public sealed class ObservationTests
{
    private const string Seen = "observations = seen.csv";
    private const string Dated = "startTime = 2020-01-01";
    private const string Held = "L_UpperBoundaryCondition.type = BCT_CONSTANT_VALUE\nL_UpperBoundaryCondition.value = 1";
    private const string Closed = "L_LowerBoundaryCondition.type = BCT_CONSTANT_DERIVATIVE";

    private static readonly double AtOneMeV = Math.Pow(Dipole.Pc(1), 2);

    [Fact]
    public void ADailyMeanCountsAtTheEndOfItsDayAndStaysOnTheBoundary()
    {
        using var folder = CaseFolder.With(Seen, Dated, Held, Closed, "nDays = 2");
        folder.Write("seen.csv", $"date,L,j_1MeV,error_dex\n2020-01-01,6,{10 * AtOneMeV},0.001");
        folder.Run();
        double[][] zones = folder.Zones();
        int node = CaseFolder.SmallShape.Index(4, 4, 2);
        Assert.All(zones[..4], zone => Near.Equal(1, zone[node], 1e-6));
        Assert.InRange(zones[4][node], 6, 11);
        Assert.InRange(zones[8][node], 5, zones[4][node]);

        Dictionary<string, string> row = Assert.Single(Innovations(folder));
        Near.Equal(AtOneMeV, row.Number("background"), 1e-4);
        Near.Equal(10 * AtOneMeV, row.Number("analysis"), 1e-3);

        // The budget books the analysis, and still closes.
        string[] labels = [.. File.ReadLines(folder["Output/budget.dat"]).First().Split('"').Where((_, i) => i % 2 == 1)];
        double[] last = folder.Rows("budget.dat")[^1];
        Assert.InRange(last[Array.IndexOf(labels, "analysis")] / last[1], 0.05, 1);
        Assert.InRange(Math.Abs(last[Array.IndexOf(labels, "unaccounted")] / last[1]), 0, 1e-6);

        double[] sigma =
        [
            .. MadeUpWeeks.Table(folder["Output/uncertainty.csv"]).GroupBy(one => one["day"]).Select(day => day.Min(one => one.Number("sigma_dex"))),
        ];
        Assert.True(sigma[4] < sigma[3] / 3 && sigma[8] > sigma[4]);
    }

    [Fact]
    public void NothingDependsOnALaterObservation()
    {
        using var folder = CaseFolder.With(Seen, Held);
        folder.Write("seen.csv", "day,L,j_1MeV,error_dex\n0.2,5,4,0.1");
        folder.Run();
        double[][] without = folder.Zones();
        folder.Write("seen.csv", "day,L,j_1MeV,error_dex\n0.2,5,4,0.1\n0.51,5,9,0.1");
        folder.Run();
        Assert.Equal(without[..3], folder.Zones()[..3]);
        Assert.NotEqual(without[3], folder.Zones()[3]);
    }

    /// <summary>K = 0 is 90°, where μ = (pc)²/(2 mc² B). 1 (c/MeV/cm)³ is 2.997e7 of Verb's unit.</summary>
    [Theory]
    [InlineData("f,error", "3,1.5")]
    [InlineData("psd,error_percent", "1.001001e-7,50")]
    [InlineData("PSD,psd_err", "1.001001e-7,5.005e-8")]
    public void PhaseSpaceDensityIsTakenByItsInvariants(string columns, string cells)
    {
        using var folder = CaseFolder.With(Seen, Held, Closed);
        folder.Write("seen.csv", $"day,Lstar,mu,K,{columns}\n0.25,5,{Dipole.Mu(5, Dipole.Pc(1), Math.PI / 2)},0,{cells}");
        Assert.Contains("mu in MeV/G", folder.Run().Error);
        Dictionary<string, string> row = Assert.Single(Innovations(folder));
        Assert.Equal(("1", "90"), (row["energy_MeV"], row["angle"]));
        Near.Equal(Math.Log10(3), row.Number("innovation_dex"), 1e-3);
        Near.Equal(Math.Log10(1.5), row.Number("error_dex"), 1e-3);
    }

    [Fact]
    public void AProtonEventIsRejectedButALastingChangeIsBelieved()
    {
        using var folder = CaseFolder.With(Seen, Dated, Held, "nDays = 16");
        IEnumerable<string> rows = Enumerable.Range(1, 16).Select(day => $"2020-01-{day:00},6,{AtOneMeV * (day is 4 or 5 or > 8 ? 300 : 1)},0.05\n");
        folder.Write("seen.csv", $"date,L,j_1MeV,error_dex\n{string.Concat(rows)}");
        Assert.Matches("seen.csv:5: .* 2020-01-04T00:00:00Z, where the model has 2.022, is rejected as wild", folder.Run().Error);
        Assert.Equal("uuurruuurrrrrlll", string.Concat(Innovations(folder).Select(row => row["verdict"][0])));
        Near.Equal(1, folder.Zones()[4 * 6][CaseFolder.SmallShape.Index(4, 4, 2)], 1e-3);
    }

    [Fact]
    public void ShortDaysPointsOffTheGridAndLongGapsAreNamed()
    {
        using var folder = CaseFolder.With(Seen, Dated, Held, "nDays = 30");
        folder.Write("seen.csv", "date,L,j_1MeV,hours\n2020-01-01,5,2,24\n2020-01-02,5,2,19\n2020-01-03,7,2,24\n2020-01-25,5,2,20");
        string log = folder.Run().Error;
        Assert.Contains("1 daily means rest on under 20 hours", log);
        Assert.Contains("seen.csv:4: 1 observations lie off the grid", log);
        Assert.Contains("no observations for 24 days, from 2020-01-02", log);
        Assert.Equal(2, Innovations(folder).Length);
    }

    [Theory]
    [InlineData("date,L,j_1MeV\n2019-05-01,5,2", "the observations cover 2019-05-01T00:00:00Z to 2019-05-02T00:00:00Z")]
    [InlineData("date,J_gt2MeV\n2020-01-01,2", "seen.csv:2: expected observations on the grid")]
    [InlineData("date,L,j_1MeV\n2020-01-01,5,-1", "expected a flux above 0, found none")]
    [InlineData("date,L,j_1MeV,hours\n2020-01-01,5,1,3", "expected a daily mean of 20 hours or more")]
    [InlineData("date,L,j_1MeV,error\n2020-01-01,5,1,0", "expected an error above 0")]
    [InlineData("date,L,mu,psd\n2020-01-01,5,700,1", "expected the columns Lstar, K and")]
    public void AFileWithNothingToUseIsRefusedAndTheStateStays(string text, string cause)
    {
        using var folder = CaseFolder.With(Seen, Dated, Held);
        folder.Write("seen.csv", "date,L,j_1MeV\n2020-01-01,5,2");
        folder.Run();
        byte[] state = File.ReadAllBytes(folder["Output/checkpoint.verb"]);
        folder.Write("seen.csv", text);
        folder.AssertRefused(cause);
        Assert.Equal(state, File.ReadAllBytes(folder["Output/checkpoint.verb"]));
    }

    [Fact]
    public void ARunWithoutObservationsLeavesNoTablesOfAnEarlierOne()
    {
        using var folder = CaseFolder.With(Held);
        folder.Run($"observations={folder.Write("seen.csv", "day,L,j_1MeV\n0.5,5,2")}");
        folder.Write("Output/uncertainty.csv", "mine");
        folder.Run();
        Assert.False(File.Exists(folder["Output/innovations.csv"]));
        Assert.Equal("mine", File.ReadAllText(folder["Output/uncertainty.csv"]));
    }

    private static Dictionary<string, string>[] Innovations(CaseFolder folder) => MadeUpWeeks.Table(folder["Output/innovations.csv"]);
}
