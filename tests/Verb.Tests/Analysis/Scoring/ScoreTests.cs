using System.Globalization;
using CsCheck;
using Verb.Analysis.Scoring;
using Verb.Tests.Analysis.Sweeps;

namespace Verb.Tests.Analysis.Scoring;

/// <summary>The run has f = exp(−day) everywhere, so its flux is E (E + 2mc²) exp(−day).</summary>
public sealed class ScoreTests : IDisposable
{
    private readonly CaseFolder folder = CaseFolder.With(
        "startTime = 2013-03-17", "nDays = 3", "useRadialDiffusion = No", "useEnergyDiffusion = No", "useAlphaDiffusion = No", "tau = 1", "tauLpp = 1",
        "localDiffusionsGrid_alpha.min = 1", "localDiffusionsGrid_L.max = 6.6", "psdLocalDiffusions.tolerance = 1e-6");

    public ScoreTests() => folder.Run();

    [Fact]
    public void TheMetricsOfAWorkedExample()
    {
        // In log10: observed 0, 1, 2 and modelled 1, 0, 5.
        var metrics = Metrics.Of([1, 10, 100], [10, 1, 1e5]);
        Assert.Equal(3, metrics.Count);
        Near.Equal(4 / Math.Sqrt(2 * 14), metrics.Correlation, 1e-12);
        Near.Equal(1, metrics.BiasDex, 1e-12);
        Near.Equal(900, metrics.SymmetricAccuracyPercent, 1e-12);
        Near.Equal(1 - 11 / 2.0, metrics.Skill, 1e-12);
    }

    [Fact]
    public void TheFloorIsAddedToBothAndTheSignedBiasIsSymmetric()
    {
        // With the floor: observed 10, 100, 1000 and modelled 20, 200, 2000.
        var high = Metrics.Of([1, 91, 991], [11, 191, 1991], floor: 9);
        Near.Equal(Math.Log10(2), high.BiasDex, 1e-12);
        Near.Equal(100, high.SignedBiasPercent, 1e-12);
        Near.Equal(-100, Metrics.Of([11, 191, 1991], [1, 91, 991], floor: 9).SignedBiasPercent, 1e-12);
    }

    [Fact]
    public void TheMeanFollowsTheMedian()
    {
        string text = $"day,j_500keV,j_1MeV,j_2MeV\n1,{Flux(0.5, 1)},{Flux(1, 1) / 10},{Flux(2, 1) / 1e5}\n";
        string[][] rows = Scored(text, "--angle", "45", "--mean");
        Assert.Equal(["median", "mean"], rows[^2..].Select(row => row[0]));
        Assert.Equal(1, Parse(rows[^2][6]), 1e-3);
        Assert.Equal(2, Parse(rows[^1][6]), 1e-3);
        Assert.Equal(900, Parse(rows[1][9]), 2.0);
        Assert.Equal(0, Parse(Scored(text, "--angle", "45", "--floor", "1e6")[^1][6]), 1e-4);
    }

    [Fact]
    public void ASweepTakesTheSameSelections()
    {
        string seen = folder.Write("seen.csv", $"day,L,j_500keV,j_1MeV\n1,5,1,{Flux(1, 1) / 2}\n");
        string[] sweep = ["--vary", "constKp=1", "--observed", seen, "--angle", "45", "--energy", "1"];
        folder.Sweep(0, sweep);
        Assert.Equal(Math.Log10(2), folder.Numbers("bias_dex")[0], 1e-3);
        folder.Sweep(0, [.. sweep, "--floor", $"{Flux(1, 1) / 2}"]);
        Assert.Equal(Math.Log10(1.5), folder.Numbers("bias_dex")[0], 1e-3);
        Assert.Contains("no column of hours", folder.Sweep(2, [.. sweep, "--min-hours", "20"]).Error);
    }

    [Fact]
    public void EachFluxIsPairedWithItsOwnHours()
    {
        string text = "date,J_gt0p8MeV,J_gt1MeV,hours_1,hours_0p8\n2013-03-17,5,5,19,20\n2013-03-18,4,4,24,24\n2013-03-19,3,3,,24\n";
        Outcome outcome = CaseFolder.Command("score", folder.Root, folder.Write("seen.csv", text), "--min-hours", "20");
        Assert.Contains("paired J_gt0p8MeV with hours_0p8, J_gt1MeV with hours_1", outcome.Error);
        Assert.Equal(["points", "3", "1", "4"], outcome.Out.TrimEnd().Split('\n').Select(line => line.Split(',')[4]));
    }

    [Theory]
    [InlineData("date,J_gt2MeV\n2013-03-18,1", "J_gt2MeV has no column of hours")]
    [InlineData("date,J_gt2MeV,hours_a,hours_b\n2013-03-18,1,24,24", "has no column of hours")]
    [InlineData("date,J_gt2MeV,j_2MeV,hours_2\n2013-03-18,1,1,24", "cannot tell how")]
    [InlineData("date,J_gt2MeV,hours\n2013-03-18,1,3", "expected a value with 20 hours or more")]
    public void HoursThatCannotBePairedAreRefused(string text, string message)
    {
        Outcome outcome = CaseFolder.Command("score", folder.Root, folder.Write("seen.csv", text), "--min-hours", "20");
        Assert.Equal(2, outcome.Exit);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void ObservationsAtHalfTheModelGiveAFactorOfTwo()
    {
        string[][] rows = Scored("time,L,energy_keV,angle,flux\n" + Lines([0.1, 1.3, 3, 4], day => $"{Date(day)},5.2,1000,45,{Flux(1, day) / 2}"));
        Assert.Equal(["differential", "5.2", "1", "45", "3"], rows[0][..5]);
        AssertFigures(rows[^1], correlation: 1, bias: Math.Log10(2), accuracy: 100);
        Assert.Equal("PNG"u8, File.ReadAllBytes(folder["Output/score.png"]).AsSpan(1, 3));
    }

    [Fact]
    public void ADateIsTheMeanOfItsDay()
    {
        string[][] rows = Scored("date;L_centre;j_500keV;j_1,5MeV\n" + Lines([0, 1, 2, 3], day => $"{Date(day)[..10]};6;{Flux(0.5, day) * (1 - 1 / Math.E)};7"), "--energy", "0.5", "--angle", "15");
        Assert.Equal(["differential", "6", "0.5", "15", "3"], Assert.Single(rows[..^1])[..5]);
        AssertFigures(rows[0], correlation: 1, bias: 0, accuracy: 0);
    }

    [Fact]
    public void IntegralFluxIsSummedOverEnergyAndAveragedOverDirections()
    {
        string[][] rows = Scored("day,J_gt1MeV\n" + Lines([0, 1, 2.5], day => $"{day},{3866.3 * Math.Exp(-day)}") + "2.75,-99999\n3,\n");
        Assert.Equal(["integral", "6.6", "1", "", "3"], rows[0][..5]);
        Assert.InRange(Parse(rows[0][6]), -0.004, 0.004);
    }

    [Fact]
    public void SwpcNamesItsChannelInEachRow() => Assert.Equal(["integral", "6.6", "1", "", "1"],
        Scored("""[{"time_tag":"2013-03-18T00:05:00Z","satellite":16,"flux":1400.5,"energy":">=1 MeV"}]""")[0][..5]);

    [Fact]
    public void AnOrbitIsSampledWhereItIsAndScoredInBins()
    {
        string[][] rows = Scored("time,Lstar,j_1MeV\n" + Lines([.. Enumerable.Range(0, 100).Select(i => i / 40.0)], day => $"{Date(day)},{4.3 + 0.35 * day},{Flux(1, day)}"));
        Assert.Equal(["4.5", "5", ""], rows.Select(row => row[1]));
        AssertFigures(rows[^1], correlation: 1, bias: 0, accuracy: 0);
    }

    [Theory]
    [InlineData("time,j_1MeV\n2014-01-01T00:00,1", "the observations cover 2014-01-01T00:00:00Z to 2014-01-01T00:00:00Z: expected some within the run, 2013-03-17T00:00:00Z to 2013-03-20")]
    [InlineData("time,j_50MeV\n2013-03-18,1", "expected observations on the run's grid")]
    [InlineData("time,L,flux\n2013-03-18,4,1", ":1: expected columns of flux")]
    [InlineData("time,alpha,j_1MeV\n2013-03-18,0.26,1", "looks like radians")]
    [InlineData("time,energy,flux\n2013-03-18,460,1", ":2: energy = \"460\": expected MeV")]
    public void WhatCannotBeScoredIsRefused(string text, string message)
    {
        Outcome outcome = CaseFolder.Command("score", folder.Root, folder.Write("seen.csv", text));
        Assert.Equal(2, outcome.Exit);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void ADamagedFileGivesAScoreOrACleanError() => Gen.Select(Gen.Int[0, 99], Gen.Int[0, 3], Gen.Char["019 -.,\"e\n"]).Check(60, edit =>
    {
        string text = "time,L,angle,j_500keV,J_gt1MeV\n2013-03-17T06:00,5.5,30,1.5,2e3\n2013-03-18T06:00,5.5,30,0.4,700\n2013-03-19,5,30,,1\n";
        Outcome outcome = CaseFolder.Command("score", folder.Root, folder.Write("seen.csv", text.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, $"{edit.Item3}")), "--out", folder["score.svg"]);
        Assert.True(outcome.Exit is 0 or 2, outcome.Error);
    });

    public void Dispose() => folder.Dispose();

    private static double Flux(double energyMeV, double day) => energyMeV * (energyMeV + 2 * 0.51099895) * Math.Exp(-day);

    private static string Date(double day) => new DateTime(2013, 3, 17).AddSeconds(Math.Round(86_400 * day)).ToString("s");

    private static string Lines(double[] days, Func<double, string> line) => string.Concat(days.Select(day => line(day) + "\n"));

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void AssertFigures(string[] row, double correlation, double bias, double accuracy)
    {
        Assert.Equal(correlation, Parse(row[5]), 1e-4);
        Assert.Equal(bias, Parse(row[6]), 5e-4);
        Assert.Equal(accuracy, Parse(row[7]), 0.2);
    }

    private string[][] Scored(string text, params string[] options)
    {
        Outcome outcome = CaseFolder.Command(["score", folder["Output"], folder.Write("seen.csv", text), .. options]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        return [.. outcome.Out.ReplaceLineEndings("\n").TrimEnd().Split('\n').Skip(1).Select(line => line.Split(','))];
    }
}
