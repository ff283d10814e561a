using MathNet.Numerics.Statistics;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Formats.Text;
using Verb.Formats.Waves;
using Verb.Tests.Cases.Waves;
using Verb.Waves.Models;
using Verb.Waves.Plasma;
using Verb.Waves.Scattering;
using Xunit.Abstractions;

namespace Verb.Tests.Waves;

/// <summary>The comparisons with other codes that docs/waves.md shows.</summary>
public class ObliqueReferenceTests(ITestOutputHelper output)
{
    private static readonly WaveModel Chorus = new(WaveMode.Whistler, new GaussianSpectrum(0.35, 0.15, 0.125, 0.575), WavePower.Uniform(100), new FixedFrequencyRatio(2.5))
    {
        Obliquity = new Obliquity([new WaveNormalZone(0, 30, 0, 45)]),
    };

    /// <summary>Rates per second from PIRAN 85b3518 (diffusion_coefficients.py, method 0, 101 wave normals) at its L = 4.5, where fce is 9511 Hz.</summary>
    [Theory]
    [InlineData(0.03, 50, 7.5225e-3, 2.4688e-3, 8.1029e-4)]
    [InlineData(0.1, 30, 2.7284e-3, 3.3375e-4, 4.1111e-5)]
    [InlineData(0.3, 70, 1.7389e-3, 3.4534e-4, 6.8651e-5)]
    [InlineData(1, 20, 1.7684e-7, 2.0796e-9, 6.1735e-10)]
    [InlineData(1, 60, 1.8605e-4, 1.4402e-5, 4.7844e-6)]
    [InlineData(3, 80, 9.3109e-5, -3.4337e-6, 2.8495e-6)]
    public void LocalRatesMeetPiran(double energyMeV, double degrees, double daa, double dpa, double dpp)
    {
        Rates found = LocalRates.PerSecond(Chorus, LocalRates.ShellWithGyrofrequency(9511), energyMeV, degrees);
        output.WriteLine($"{energyMeV} MeV, {degrees} degrees: ratios {found.Daa / daa:F3} {found.Dpa / dpa:F3} {found.Dpp / dpp:F3}");
        Near.Equal(daa, found.Daa, 0.005);
        Near.Equal(dpa, found.Dpa, 0.005);
        Near.Equal(dpp, found.Dpp, 0.005);
    }

    [SkippableFact]
    public void DayChorusMeetsAnIndependentQuadrature()
    {
        using var folder = new WaveFolder();
        double[][] rows = [.. Row.ReadData(Checkout.Shared("data/waves/chorus-day-oblique.csv")).Select(row => Array.ConvertAll(row.Cells, double.Parse))];
        WaveTable[] found = Array.ConvertAll(rows, row => folder.Standard("chorus-day").Table([new TableShell(4.5, [row[0]], [double.DegreesToRadians(row[1])])], 4, 1, null));
        AssertMedian("Daa", rows.Zip(found, (row, table) => table.Daa![0] / row[2]), ratio: 1, spread: 0.05, sameSign: 1);
        AssertMedian("Dpp", rows.Zip(found, (row, table) => table.Dpp![0] / row[3]), ratio: 1, spread: 0.12, sameSign: 1);
    }

    [SkippableFact]
    public void ThreeSectorsOfChorusMeetAlbertAndYoung()
    {
        WaveTable table = WaveTableReader.Read(Checkout.Shared("data/albert-young/chorus.plt"), null, NullLogger.Instance);
        BounceAverage[] sectors = [Sector(0, 15, 50, 3.4), Sector(15, 35, 100, 4.05), Sector(10, 35, 50, 6.75)];
        TableShell shell = table.Shells[0];
        List<(int Node, Rates Sum)> found = [];
        for (int k = 6; k < 90; k += 3)
        {
            Rates[][] lines = Array.ConvertAll(sectors, sector => sector.Compute(4, shell.L, shell.AnglesRadians[k], shell.EnergiesMeV));
            found.AddRange(shell.EnergiesMeV.Select((_, j) =>
                (table.Shape.Index(0, j, k), new Rates(lines.Sum(line => line[j].Daa), lines.Sum(line => line[j].Dpa), lines.Sum(line => line[j].Dpp)).Scaled(0.25))));
        }

        // The table comes with no wave parameters. An independent code met it with these ratios for the same sectors.
        AssertMedian("Daa", found.Select(node => node.Sum.Daa / table.Daa![node.Node]), ratio: 1.16, spread: 0.2, sameSign: 0.99);
        AssertMedian("Dpa", found.Select(node => node.Sum.Dpa / table.Dpa![node.Node]), ratio: 1.03, spread: 0.14, sameSign: 0.94);
        AssertMedian("Dpp", found.Select(node => node.Sum.Dpp / table.Dpp![node.Node]), ratio: 0.92, spread: 0.13, sameSign: 0.99);
    }

    private static BounceAverage Sector(double fromDegrees, double toDegrees, double picotesla, double fpeOverFce) => new(Chorus with
    {
        MinLatitudeDegrees = fromDegrees,
        MaxLatitudeDegrees = toDegrees,
        FrequencyUnit = FieldLine.Field(double.DegreesToRadians(fromDegrees)),
        Power = WavePower.Uniform(picotesla),
        Density = new FixedFrequencyRatio(fpeOverFce),
    });

    /// <summary>The ratios keep their sign, so a wrong sign counts as more than 100% off.</summary>
    private void AssertMedian(string name, IEnumerable<double> all, double ratio, double spread, double sameSign)
    {
        double[] ratios = [.. all];
        double miss = ratios.Select(each => Math.Abs(each - 1)).Median();
        output.WriteLine($"{name}: {ratios.Length} nodes, median ratio {ratios.Median():F3}, 10 to 90% {ratios.Percentile(10):F2} to {ratios.Percentile(90):F2}, "
            + $"median difference {miss:P1}, same sign {ratios.Count(each => each > 0) / (double)ratios.Length:P1}");
        Assert.InRange(miss, 0, spread);
        Assert.InRange(ratios.Count(each => each > 0) / (double)ratios.Length, sameSign, 1);
        Assert.InRange(ratios.Median() / ratio, 0.95, 1.05);
    }
}
