using Verb.Formats;
using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Cases.Waves;

namespace Verb.Tests.Cases.Waves;

public sealed class WaveSourceTests : IDisposable
{
    private static readonly BeltGrid Grid = new([1, 2.5, 4.5, 7], [0.01, 0.3, 10], [0, 30, 70, 90]);

    private readonly WaveFolder folder = new();

    public static TheoryData<string> Shipped => [.. Directory.GetFiles(Checkout.File("parameters/waves"), "*.ini").Select(path => Path.GetFileNameWithoutExtension(path))];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Shipped))]
    public void AShippedWaveGivesAPositiveTensorWithoutWarnings(string name)
    {
        WaveSource wave = folder.Standard(name);
        wave.CheckCovers(Grid);
        Assert.Empty(folder.Messages);

        WaveTerm term = Assert.Single(wave.OnGrid(Grid, 3, 3, 2, null));
        Assert.Contains(term.Daa!, rate => rate > 1e-3);
        Assert.All(term.Daa!.Zip(term.Dpa!, term.Dpp!), d => Assert.True(double.IsFinite(d.First + d.Third) && d.First >= 0 && d.Second * d.Second <= d.First * d.Third));
    }

    [Theory]
    [InlineData("chorus-day", 1, 0.25 * 2 * 43.6516 / (57.6 * 57.6))]
    [InlineData("chorus-night", 4, 0.25)]
    [InlineData("chorus-night", 8, 0.25 * 2 * 3801.89 / (57.6 * 57.6))]
    [InlineData("hiss", 2, 0.625 / 4)]
    public void TheFactorFollowsKp(string name, double kp, double expected) => Near.Equal(expected, folder.Standard(name).Factor(kp), 1e-3);

    [Theory]
    [InlineData("2 + 0.4 Kp - 0.02 Kp^2 - 0.05 lat", 1, 1e-5)]
    [InlineData("2 + 0.4 Kp - 0.012665 Kp*lat", 3, 0.02)]
    public void PowerThatDependsOnKpMeetsItsValueAtThatKp(string logPower, int count, double tolerance)
    {
        var grid = new BeltGrid([4], [0.3, 1], [20, 70]);
        string[] common = ["kpScaling=none", "amplitude=", "logPower.maxLatitude=25"];
        IReadOnlyList<WaveTerm> terms = folder.Standard("hiss", [.. common, $"logPower={logPower}"]).OnGrid(grid, 1.3, 3, 1, null);
        WaveTerm exact = folder.Standard("hiss", [.. common, $"logPower={(count == 1 ? "2.875 - 0.05 lat" : "3 - 0.0316625 lat")}"]).OnGrid(grid, 0, 9, 1, null)[0];

        Assert.Equal(count, terms.Count);
        Assert.All(Enumerable.Range(0, 4), i => Near.Equal(exact.Daa![i] * exact.Weight(2.5), terms.Sum(term => term.Daa![i] * term.Weight(2.5)), tolerance));
    }

    [Fact]
    public void ThreadsAndTheCacheChangeNoBit()
    {
        using var other = new WaveFolder();
        WaveTerm fresh = folder.Standard("hiss").OnGrid(Grid, 2, 2, 1, null)[0];
        foreach (WaveTerm again in new[] { folder, other }.Select(place => place.Standard("hiss").OnGrid(Grid, 2, 2, 2, null)[0]))
        {
            Assert.Equal([.. fresh.Daa!, .. fresh.Dpa!, .. fresh.Dpp!], (double[])[.. again.Daa!, .. again.Dpa!, .. again.Dpp!]);
        }

        Assert.Single(folder.Messages, message => message.Contains("computing"));
    }

    [Theory]
    [InlineData("frequency.max = \"1.2\": expected a band below the electron gyrofrequency", "frequency.max=1.2")]
    [InlineData("frequency.max = \"0.65\": expected a band below the proton gyrofrequency", "mode=EMIC")]
    [InlineData("frequency.max = \"0.65\": expected more than frequency.min", "frequency.min=0.7")]
    [InlineData("frequency.centre = \"0.8\"", "frequency.centre=0.8")]
    [InlineData("latitude.max = \"15\"", "latitude.min=20")]
    [InlineData("amplitude is given too", "logPower=3")]
    [InlineData("cannot read on from \"MLT\"", "amplitude=", "logPower=3 + 2 MLT")]
    [InlineData("kpScaling = \"chorus\": expected none", "amplitude=", "logPower=3 + 0.2 Kp")]
    [InlineData("passes 1000 nT", "amplitude=", "logPower=2500")]
    [InlineData("density.MLT is missing", "density.MLT=")]
    [InlineData("ions.oxygen = \"0.5\"", "ions.helium=0.6", "ions.oxygen=0.5")]
    [InlineData("MLT_averaging = \"25\"", "MLT_averaging=25")]
    [InlineData("time_end = \"1\"", "time_start=2", "time_end=1")]
    [InlineData("DxxKp = \"0\"", "kpScaling=hiss", "DxxKp=0")]
    [InlineData("DxxType = \"DCT_Daa\"", "DxxType=DCT_Daa")]
    [InlineData("cannot find the file \"none.plt\"", "filename=none.plt")]
    public void AnImpossibleWaveIsRefusedWithTheKeyAtFault(string message, params string[] overrides) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => folder.Standard("chorus-night", overrides).CheckCovers(Grid)).Message);

    [Theory]
    [InlineData("f,power\nn/a,1\n0.2,2\n0.3,1", "spectrum.csv:2: \"n/a\": expected a frequency")]
    [InlineData("Chorus at L 4.5\nabout 0.1,1\n0.2,2\n0.3,1", "spectrum.csv:2:")]
    [InlineData("0.2 1\n0.1 2", "spectrum.csv:2: frequency 0.1")]
    [InlineData("0.1 -8\n0.2 -7", "spectrum.csv:1: power -8")]
    [InlineData("0.1 0\n0.2 0", "some power above 0")]
    [InlineData("0.5 1\n1.5 1", "expected a band below the electron gyrofrequency")]
    public void ABadSpectrumIsRefused(string rows, string message)
    {
        folder.Files.Write("spectrum.csv", rows);
        Assert.Contains(message, Assert.Throws<InputException>(() => folder.Read("amplitude = 50\nlatitude.max = 15\ndensity.value = 10\nfrequency.file = spectrum.csv")).Message);
    }

    [Fact]
    public void APolynomialMayBePastedFromAPaper() => Assert.Equal(
        [new Monomial(2, 0, 0, 0), new Monomial(-0.1, 0, 2, 0), new Monomial(-0.02, 1, 0, 1)],
        folder.Standard("chorus-day-2016", "logPower=2 \u2013 0.1 L² \u2212 0.02 × Kp·lat").Settings.Get(WaveKeys.LogPower));

    [Fact]
    public void ABandInHertzMustFitOnSomeShell()
    {
        WaveSource hiss = folder.Standard("hiss");
        hiss.CheckCovers(new BeltGrid([4, 9], [1], [45]));
        Assert.Contains("at L = 9, expected a band below the electron gyrofrequency, 1198 Hz", Assert.Single(folder.Messages));
        Assert.Contains("frequency.max", Assert.Throws<InputException>(() => hiss.CheckCovers(new BeltGrid([9], [1], [45]))).Message);
    }

    [Fact]
    public void ALabelCannotBreakTheHeaderOfOut1d() => Assert.Equal("a__b__Zone", folder.Standard("hiss", "waveType=a \"b\",ZONE").Label);

    [Fact]
    public void TheReferencePageListsTheKeys() => Generated.EndOfPage("docs/waves.md", WaveKeys.Table.ToMarkdown(3));
}
