using Verb.Analysis.Sweeps.Design;
using Verb.Cases;

namespace Verb.Tests.Analysis.Sweeps;

public class SweepDesignTests
{
    [Theory]
    [InlineData("tau=0:0.3:4", "0", "0.1", "0.2", "0.3")]
    [InlineData("tau=-0.1:0.2:4", "-0.1", "0", "0.1", "0.2")]
    [InlineData("tau=0.01:1:3:log", "0.01", "0.1", "1")]
    [InlineData("localDiffusionsGrid_L.size=5:10:3", "5", "8", "10")]
    [InlineData("startTime=2013-03-17T06:00, 2013-03-18T00:00", "2013-03-17T06:00", "2013-03-18T00:00")]
    [InlineData("fileKp=\"a,b.txt\",C:\\it's $x.txt", "a,b.txt", "C:\\it's $x.txt")]
    public void AListOrARangeGivesItsValues(string argument, params string[] values) =>
        Assert.Equal(values, Variation.Parse(argument, new CaseKeys(Checkout.File("parameters/Parameters.ini"))).Values);

    [Fact]
    public void AHypercubeHasOneSampleInEachStratumAndFollowsItsSeed()
    {
        Interval[] ranges = [new(0, 50, IsLog: false, IsWhole: false), new(1, 1e50, IsLog: true, IsWhole: false), new(1, 50, IsLog: false, IsWhole: true)];
        string[][] rows = LatinHypercube.Sample(ranges, 50, seed: 7);
        int[] first = [.. rows.Select(row => (int)double.Parse(row[0]))], second = [.. rows.Select(row => (int)Math.Log10(double.Parse(row[1])))];
        Assert.Equal(Enumerable.Range(0, 50), first.Order());
        Assert.Equal(Enumerable.Range(0, 50), second.Order());
        Assert.Equal(Enumerable.Range(1, 50), rows.Select(row => int.Parse(row[2])).Order());
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(first.Select(i => 1.0 * i), second.Select(i => 1.0 * i)), -0.4, 0.4);
        Assert.Equal(rows, LatinHypercube.Sample(ranges, 50, seed: 7));
        Assert.NotEqual(rows, LatinHypercube.Sample(ranges, 50, seed: 8));
    }

    /// <summary>The first output of MT19937 with its default seed is 3499211612 (Matsumoto and Nishimura 1998).</summary>
    [Fact]
    public void TheGeneratorIsTheMersenneTwister() =>
        Assert.Equal(3499211612 / 4294967296.0, double.Parse(LatinHypercube.Sample([new(0, 1, IsLog: false, IsWhole: false)], 1, seed: 5489)[0][0]), 1e-9);
}
