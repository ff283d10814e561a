namespace Verb.Tests.Cases.Belt;

public sealed class FittedRangeTests
{
    private const string Case = "L_UpperBoundaryCondition.type = BCT_CONSTANT_VALUE\nconstLpp = 4";

    [Theory]
    [InlineData("DLLType = Ozeke", 6)]
    [InlineData("DLLType = BrautigamAlbertBoth", 6)]
    [InlineData("DLLType = Ali", 5)]
    [InlineData("DLLType = Liu\ntauLpp = Orlova", 5)]
    [InlineData("DLL.maxKp = 6\ntau = Gu\nDLL.slope.Kp = 0.3", 6)]
    public void AFitIsHeldAtTheEndOfItsRangeWithOneWarning(string lines, int limit)
    {
        using CaseFolder atLimit = CaseFolder.With(Case, lines, $"constKp = {limit}");
        using CaseFolder beyond = CaseFolder.With(Case, lines, "constKp = 9");
        Assert.DoesNotContain("warning", atLimit.Run().Error);
        string warning = Assert.Single(beyond.Run().Error.Split('\n'), line => line.Contains("warning"));
        Assert.Contains($"Kp reaches 9, beyond the range of a fit: it is held at {limit}", warning);
        Assert.Equal(atLimit.Zones()[^1], beyond.Zones()[^1]);
    }

    [Fact]
    public void TheOriginalsDllIsCarriedOnWithAWarning()
    {
        using CaseFolder atLimit = CaseFolder.With(Case, "constKp = 6");
        using CaseFolder beyond = CaseFolder.With(Case, "constKp = 9");
        atLimit.Run();
        Assert.Contains("as in the original, unless DLL.maxKp = 6", beyond.Run().Error);
        Assert.True(beyond.Zones()[^1].Sum() < 0.9 * atLimit.Zones()[^1].Sum());
    }

    [Theory]
    [InlineData("chorus-day-2016")]
    [InlineData("chorus-night-2016")]
    [InlineData("hiss-orlova-day")]
    [InlineData("hiss-orlova-night")]
    public void TheFittedWavesStopGrowingAtKpSix(string wave)
    {
        double[] Factors(int kp)
        {
            using CaseFolder folder = CaseFolder.With(
                $"CoeffFileName = {Checkout.File($"parameters/waves/{wave}.ini")}", "*:propagation = field-aligned",
                "nDays = 0", "useRadialDiffusion = No", "localDiffusionsGrid_L.min = 3", $"constKp = {kp}");
            Assert.Equal(kp > 6, folder.Run().Error.Contains("held at 6"));
            return folder.Rows("out1d.dat")[0][5..];
        }

        Assert.NotEqual(Factors(5), Factors(6));
        Assert.Equal(Factors(6), Factors(9));
    }
}
