using Verb.Analysis;
using Verb.Formats.Observations;
using Verb.Tests.Cases.Belt.Calibrated;

namespace Verb.Tests.TestCases;

public sealed class HindcastTests : IDisposable
{
    private static readonly string[] CoarseGrid =
        ["localDiffusionsGrid_L.size=9", "localDiffusionsGrid_epc.size=14", "localDiffusionsGrid_alpha.size=7"];

    private readonly CaseFolder folder = new();

    [Fact]
    public void ThePublishedModelsEmptyTheOuterShellsInAShockAndFillTheBeltInAFastStream()
    {
        string[] grid =
        [
            "localDiffusionsGrid_L.size=8", "localDiffusionsGrid_L.min=2.75",
            "localDiffusionsGrid_epc.size=17", "localDiffusionsGrid_alpha.size=9",
        ];
        folder.RunExample("hindcast-published", [.. Storm(5, 40), .. grid]);

        // Beyond the magnetopause the lifetime is minutes. Orlova's lifetime at L = 4.25 and 0.6 MeV is a few days.
        Assert.InRange(Flux(2.5, 6.5) / Flux(2, 6.5), 0, 0.01);
        Assert.InRange(Flux(5, 4.25) / Flux(2, 4.25), 30, 3000);
        Assert.InRange(Flux(10, 4.25) / Flux(6, 4.25), 0.2, 0.7);
    }

    /// <summary>
    /// As satellites see it: a belt of 10³ to 10⁵ /(s cm² sr keV) at 0.6 MeV after the stream, decay with a lifetime of
    /// 2 to 15 days, and a dropout by a factor of ten or more. The file has no Dst, AE or density.
    /// </summary>
    [Theory]
    [InlineData(5, 20)]
    [InlineData(9, 50)]
    public void TheCalibratedBeltFillsDecaysAndDropsOut(int kp, int pressure)
    {
        Outcome outcome = folder.RunExample("hindcast", [.. Storm(kp, pressure), .. CoarseGrid]);
        Assert.DoesNotContain("converge", outcome.Error);
        Assert.InRange(Flux(5, 4.6), 1e3, 1e5);
        Assert.InRange(2 / Math.Log(Flux(8, 4.6) / Flux(10, 4.6)), 2, 15);
        Assert.InRange(Flux(10.5, 6.6) / Flux(10, 6.6), 0, 0.1);
    }

    /// <summary>The standard score of docs/validation.md, on half a year that was among those fitted.</summary>
    [SkippableFact]
    public void TheShippedValuesFollowTheProbes()
    {
        string drivers = Checkout.Shared("data/indices/drivers_hourly_2011_2015.csv");
        string probes = Checkout.Shared("data/satellites/mageis_digitised_2012-10_2015-12.csv");
        folder.RunExample(
            "hindcast", "startTime=2013-02-01", "nDays=210", $"fileKp={drivers}", $"fileSolarWind={drivers}", "outputPicture=No");
        var choice = new Verb.Analysis.Scoring.ScoreChoice
        {
            Ls = [3.6, 4, 4.4, 4.8, 5.2, 5.6, 6],
            EnergiesMeV = [0.235, 0.597, 0.909],
            From = new DateTime(2013, 3, 1),
        };
        RunOutput run = RunOutput.Open(folder["Output"]);
        var comparison = new Verb.Analysis.Scoring.Comparison(run, ObservationFile.Read(probes), choice);
        double[] skills =
        [
            .. comparison.Score(run).Series.Select(series =>
            {
                double[] seen = [.. series.Observed.Select(flux => Math.Log10(flux + 100))];
                double error = series.Modelled.Zip(seen, (flux, log) => Math.Pow(Math.Log10(flux + 100) - log, 2)).Sum();
                return 1 - error / seen.Sum(log => Math.Pow(log - seen.Average(), 2));
            }),
        ];
        Assert.Equal(21, skills.Length);
        Assert.InRange(skills.Average(), 0.6, 1);
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Made-up files: two quiet days, a shock, two days of a fast stream, quiet again, and a shock on day 10.</summary>
    private string[] Storm(int kp, int pressure)
    {
        string Solar(double day) => day switch
        {
            (>= 2 and < 2.5) or >= 10 => $"500,{pressure},-15",
            >= 2.5 and < 4.5 => "650,2,-2",
            _ => "330,1.5,1",
        };
        string indices = folder.Write("kp.csv", Wind.Rows("Kp", 11, day => day is (>= 2 and < 4.5) or >= 10 ? $"{kp}" : "1"));
        string wind = folder.Write("wind.csv", Wind.Rows("V,Pdyn,Bz", 11, Solar));
        return ["startTime=2020-01-01", "nDays=10.5", $"fileKp={indices}", $"fileSolarWind={wind}", "outputPicture=No"];
    }

    private double Flux(double day, double l) =>
        RunOutput.Open(folder["Output"])
            .Flux(new Channel(l, 0.6, IsIntegral: false, AngleDegrees: 70))
            .Single(sample => Math.Abs(sample.Day - day) < 1e-4)
            .Flux;
}
