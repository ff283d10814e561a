using Verb.Grid;

namespace Verb.Tests.Cases.Belt;

/// <summary>The small case has steps of six hours, and shells at L = 2 to 6.</summary>
public class DatedDriverTests
{
    private const string Start = "startTime = 2013-03-17", Still = "useRadialDiffusion = No";

    private static readonly Shape Shape = CaseFolder.SmallShape;

    [Fact]
    public void AStepTakesTheIntervalThatItLayIn()
    {
        using var folder = CaseFolder.With(Start, "timeStep = 3", "fileKp = kp.csv");
        folder.Write("kp.csv", Rows("Kp", "1", "2", "3", "4"));
        Assert.DoesNotContain("gap", folder.Run().Error);
        Assert.Equal([1, 1, 1, 2, 2, 3, 3, 4, 4], Column(folder, 1));
    }

    [Fact]
    public void AFillerIsBridgedWithAWarning()
    {
        using var folder = CaseFolder.With(Start, "fileSolarWind = omni.csv");
        folder.Write("omni.csv", Rows("Kp", "1", "99", "-1", "4"));
        Assert.Contains("omni.csv:5: Kp has 1 gap in the run, bridged by a straight line; the longest is 12 h from 2013-03-17T06:00", folder.Run().Error);
        Assert.Equal([1, 1, 2, 3, 4], Column(folder, 1));
    }

    [Fact]
    public void ValuesThatAreFinerThanTheStepAreAveraged()
    {
        using CaseFolder fine = CaseFolder.With("startTime = 2020-01-01", "fileKp = kp.csv");
        fine.Write("kp.csv", Calibrated.Wind.Rows("Kp", 1, day => $"{Math.Round(24 * day) % 6 * Math.Floor(4 * day) / 3}"));
        fine.Run();
        Assert.All(fine.Rows("out1d.dat")[1..], (row, step) => Assert.Equal(2.5 * step / 3, row[1], 1e-4));
    }

    [Theory]
    [InlineData("maxGapHours = 6", "kp.csv:5: Kp is missing for 12 h, from 2013-03-17T06:00")]
    [InlineData("nDays = 1.25", "Kp covers 2013-03-17T00:00:00Z to 2013-03-18T00:00:00Z: expected it to cover the run, 2013-03-17T00:00:00Z to 2013-03-18T06:00:00Z")]
    [InlineData("startTime = 2013-03-16T23:00", "kp.csv:2: Kp covers")]
    [InlineData("startTime =", "startTime is missing: expected the UTC of day 0, such as 2013-03-17")]
    [InlineData("sourcesAndLosses.useLmp = Shue", "expected fileSolarWind to name a file with Pdyn; it is not set")]
    public void ARunThatTheFilesCannotDriveIsRefused(string line, string message)
    {
        using var folder = CaseFolder.With(line, Start, "fileKp = kp.csv");
        folder.Write("kp.csv", Rows("Kp", "1", "", "", "4"));
        folder.AssertRefused(message);
    }

    [Fact]
    public void AForecastDrivesARunOnlyWhenAskedTo()
    {
        using var folder = CaseFolder.With(Start, "fileKp = kp.csv");
        folder.Write("kp.csv", Rows("Kp,status", "1,observed", "2,observed", "3,predicted", "4,predicted"));
        folder.AssertRefused("counts with useForecast = Yes");
        Assert.Contains("Kp is a forecast from 2013-03-17T12:00", folder.Run("useForecast=Yes").Error);
    }

    [Theory]
    [InlineData("OBrienMoldwinKp", 5.47, 3.75)]
    [InlineData("OBrienMoldwinAE", 6.68, 3.82)]
    [InlineData("OBrienMoldwinDst", 4.73, 3.16)]
    public void ThePlasmapauseFollowsItsIndex(string model, double quiet, double storm)
    {
        using var folder = CaseFolder.With(Start, "fileSolarWind = ae.csv", "fileSolarWind = dst.csv", $"useLpp = {model}");
        folder.Write("ae.csv", Rows("Kp,AE", "1,100", "5,1000", "1,100", "1,100"));
        folder.Write("dst.csv", Rows("Dst", "-10", "-100", "-10", "5"));
        folder.Run();
        Assert.Equal([quiet, quiet, storm, storm, storm], Column(folder, 3));
    }

    /// <summary>The nose is at 5.5 for 81 nPa; the shell of Koller and Morley is at 5.6 for −100 nT.</summary>
    [Theory]
    [InlineData("Shue")]
    [InlineData("Shue1997")]
    [InlineData("KollerMorley")]
    public void AStormEmptiesTheShellsBeyondTheMagnetopause(string model)
    {
        using var folder = CaseFolder.With(Start, Still, "fileSolarWind = wind.csv", $"sourcesAndLosses.useLmp = {model}");
        folder.Write("wind.csv", Rows("Pdyn,Bz,Dst", "2,0,0", "81,-4,-100", "99.99,999.9,0", "2,0,0"));
        folder.Run();
        double[][] zones = folder.Zones();
        Assert.Equal((1, 1), (zones[1][Shape.Index(4, 5, 2)], zones[4][Shape.Index(3, 5, 2)]));
        Assert.InRange(zones[2][Shape.Index(4, 5, 2)], 0, 1e-3);
        Assert.Equal([1, 1, 0], Column(folder, 2).Take(3));
    }

    [Fact]
    public void PressureSwitchesAWave()
    {
        using var folder = CaseFolder.With(Start, "fileSolarWind = wind.csv", "CoeffFileName = emic.ini");
        folder.Write("wind.csv", Rows("Pdyn", "2", "3", "7", "2.9"));
        folder.Write("emic.ini", "filename = wave.plt\nmultiplicator = 2\nswitch.index = Pdyn\nswitch.min = 3");
        folder.Write("wave.plt", "VARIABLES = \"L\", \"E\", \"alpha\", \"Daa\", \"Dpp\", \"Dap\"\nZONE I=2, J=2, K=1\n4 1 0 1 0 0\n4 1 90 1 0 0\n4 1e5 0 1 0 0\n4 1e5 90 1 0 0");
        folder.Run();
        Assert.Equal([0, 0, 2, 2, 0], Column(folder, 5));
    }

    /// <summary>Denton et al. have 10^1.442 at Kp 2 and 10^2.021 at Kp 5.</summary>
    [Fact]
    public void TheLowestEnergyFollowsKp()
    {
        using var folder = CaseFolder.With(Start, Still, "fileKp = kp.csv", "useSeed = Denton");
        folder.Write("kp.csv", Rows("Kp", "2", "5", "5", "2"));
        folder.Run();
        Assert.All([1, 1, 3.793, 3.793, 1], (double factor, int step) => Near.Equal(factor, folder.Zones()[step][Shape.Index(2, 0, 2)], 1e-4));
    }

    /// <summary>650 km/s doubles the energy of the plasma sheet, and 25.8 protons per cm³ double its density.</summary>
    [Fact]
    public void TheOuterBoundaryFollowsTheWindOfTwoHoursBefore()
    {
        using var folder = CaseFolder.With(Start, "timeStep = 2", "fileSolarWind = wind.csv", "useBf = Fok");
        folder.Write("wind.csv", Rows("V,N", "400,5", "650,5", "400,25.8", "400,5"));
        folder.Run();
        Assert.All([(4, 1), (5, Math.Pow(2, 2.5)), (8, 2), (11, 1)], ((int Step, double Factor) at) => Near.Equal(at.Factor, folder.Zones()[at.Step][Shape.Index(4, 3, 2)], 1e-6));
    }

    /// <summary>With f = 1, j = E (E + 2mc²): 2.022 at 1 MeV, and 1000 (7/3 + 3mc²) from there to the grid's end at 2 MeV.</summary>
    [Theory]
    [InlineData("j_1000keV", 2.022, 1e-5)]
    [InlineData("J_gt1MeV", 3866.3, 0.01)]
    public void TheOuterBoundaryTakesAMeasuredFlux(string column, double own, double tolerance)
    {
        using var folder = CaseFolder.With(Start, "fileBf = goes.csv", $"fileBf.column = {column}", "localDiffusionsGrid_alpha.min = 1");
        folder.Write("goes.csv", Rows($"j_0.2MeV,{column}", $"1,{own}", $"1,{4 * own}", "1,-99999", $"1,{2 * own}"));
        folder.Run();
        Assert.All([1, 4, 3, 2], (double factor, int step) => Near.Equal(factor, folder.Zones()[step + 1][Shape.Index(4, 3, 2)], tolerance));
    }

    /// <summary>rbamlib gives 1.383659 days at L = 3, 1 MeV and Kp 5, and 0.98423 days for 1.8 MeV at L = 4, times four for the share of the drift.</summary>
    [Theory]
    [InlineData("tauLpp = Orlova", 3, 1, 5, 1.383659)]
    [InlineData("tau = Gu", 4, 1.8, 4, 4 * 0.98423)]
    public void ALifetimeModelActsOnItsSide(string line, double l, double energyMeV, double kp, double days)
    {
        using var folder = CaseFolder.With(line, $"constKp = {kp}", "constLpp = 3.5", "localDiffusionsGrid_L.size = 1", $"localDiffusionsGrid_L.max = {l}", $"localDiffusionsGrid_epc.max = {energyMeV}", "useEnergyDiffusion = No");
        folder.Run();
        Near.Equal(Math.Exp(-1 / days), folder.Zones()[^1][32], 5e-3);
    }

    private static IEnumerable<double> Column(CaseFolder folder, int column) => folder.Rows("out1d.dat").Select(row => row[column]);

    private static string Rows(string names, params string[] rows) => $"time,{names}\n" + string.Concat(rows.Select((row, i) => $"2013-03-17T{6 * i:00}:00,{row}\n"));
}
