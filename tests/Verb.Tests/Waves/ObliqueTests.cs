using CsCheck;
using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Tests.Cases.Waves;
using Verb.Waves.Models;
using Verb.Waves.Plasma;
using Verb.Waves.Scattering;
using Xunit.Abstractions;

namespace Verb.Tests.Waves;

public sealed class ObliqueTests(ITestOutputHelper output) : IDisposable
{
    private static readonly TableShell[] Shells =
        [.. new[] { 3, 5.5 }.Select(l => new TableShell(l, Axis.Log(0.01, 10, 13), Array.ConvertAll([5.0, 25, 45, 65, 85], double.DegreesToRadians)))];

    private readonly WaveFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("chorus-day")]
    [InlineData("chorus-night")]
    [InlineData("hiss")]
    [InlineData("emic-helium")]
    public void NarrowNormalsMeetTheFieldAlignedRates(string name) =>
        AssertAlike(Table(name, "propagation=field-aligned"), Table(name, "propagation=oblique", "waveNormal.width=0.1", "waveNormal.max=1"));

    [Theory]
    [InlineData("chorus-day")]
    [InlineData("chorus-night")]
    [InlineData("hiss")]
    [InlineData("hiss-orlova-night")]
    [InlineData("emic-helium")]
    public void DoublingEveryQuadratureChangesLittle(string name) => AssertAlike(Table(name, "refinement=2"), Table(name));

    [Fact]
    public void ATabulatedGaussianMeetsTheGaussian()
    {
        folder.Files.Write("spectrum.csv", "f,power\n" + string.Join('\n', Axis.Linear(0.1, 0.3, 41).Select(f => $"{f},{7 * Math.Exp(-Math.Pow((f - 0.2) / 0.1, 2))}")));
        AssertAlike(Table("chorus-day"), Table("chorus-day", "frequency.centre=", "frequency.width=", "frequency.min=", "frequency.max=", $"frequency.file={folder.Files["spectrum.csv"]}"));
    }

    [Fact]
    public void ZonesThatAreAlikeMeetOneZone() => AssertAlike(Table("hiss"), Table("hiss", "waveNormal.latitudes=0 7 22"));

    [Fact]
    public void TheLandauResonanceKeepsThePerpendicularMomentum()
    {
        // p² sin² α is constant along the direction of diffusion, so Dpα/p = −tan α Dpp/p² and Dαα = tan² α Dpp/p².
        WaveTable table = folder.Standard("chorus-day", "resonances=0").Table([new TableShell(4.5, [0.03], [1.1])], 4, 1, null);
        Assert.True(table.Dpp![0] > 1e-5);
        Near.Equal(-Math.Tan(1.1) * table.Dpp[0], table.Dpa![0], 1e-4);
        Near.Equal(Math.Pow(Math.Tan(1.1), 2) * table.Dpp[0], table.Daa![0], 1e-4);
    }

    [Fact]
    public void AnyWaveGivesAFinitePositiveTensor() =>
        Gen.Select(Gen.Bool, Gen.Double[0.01, 0.6], Gen.Double[0.5, 30], Gen.Double[1, 89], Gen.Double[1, 8], Gen.Double[0, 90], Gen.Int[0, 12]).Check(40, drawn =>
        {
            (bool emic, double centre, double ratio, double maxNormal, double l, double degrees, int resonances) = drawn;
            var wave = new WaveModel(emic ? WaveMode.Emic : WaveMode.Whistler, new GaussianSpectrum(centre, centre / 2, centre / 4, 1.6 * centre), WavePower.Uniform(100), new FixedFrequencyRatio(ratio))
            {
                FrequencyUnit = emic ? ColdPlasma.ProtonGyrofrequency : 1,
                Ions = new Ions(0.2, 0.1),
                Obliquity = new Obliquity([new WaveNormalZone(0, 40, 0, maxNormal)], resonances),
            };
            Assert.All(new BounceAverage(wave).Compute(4, l, double.DegreesToRadians(degrees), [1e-4, 0.03, 1, 30]), d =>
                Assert.True(double.IsFinite(d.Daa + d.Dpp) && d.Daa >= 0 && d.Dpp >= 0 && d.Dpa * d.Dpa <= d.Daa * d.Dpp, $"{d}"));
        });

    [Theory]
    [InlineData("waveNormal.max = \"45\": expected more than waveNormal.min", "waveNormal.min=50")]
    [InlineData("waveNormal.centre = \"60\"", "waveNormal.centre=60")]
    [InlineData("waveNormal.width = \"10 20\": expected one number", "waveNormal.width=10 20")]
    [InlineData("waveNormal.latitudes = \"0 10 5\"", "waveNormal.latitudes=0 10 5")]
    [InlineData("waveNormal.max = \"90\"", "waveNormal.max=90")]
    [InlineData("beyond the resonance cone", "waveNormal.min=88", "waveNormal.centre=88", "waveNormal.max=89")]
    public void ImpossibleNormalsAreRefusedWithTheKeyAtFault(string message, params string[] overrides) =>
        Assert.Contains(message, Assert.Throws<Verb.Formats.InputException>(() => folder.Standard("chorus-day", overrides).CheckCovers(Shells)).Message);

    private WaveTable Table(string name, params string[] overrides) => folder.Standard(name, overrides).Table(Shells, 4, 2, null);

    /// <summary>To 2%, wherever a rate is above 1% of its peak on the shell. Dpα changes sign, so √(Dαα Dpp) is its measure.</summary>
    private void AssertAlike(WaveTable expected, WaveTable found)
    {
        double[] mixed = [.. expected.Daa!.Zip(expected.Dpp!, (daa, dpp) => Math.Sqrt(daa * dpp))];
        int perShell = expected.Shape.Energies * expected.Shape.Angles;
        IEnumerable<double> Errors(double[] a, double[] b, double[] scale) =>
            Enumerable.Range(0, a.Length).Where(i => scale[i] > 0.01 * scale.Skip(i / perShell * perShell).Take(perShell).Max()).Select(i => Math.Abs(a[i] - b[i]) / scale[i]);
        double[] errors = [.. Errors(expected.Daa!, found.Daa!, expected.Daa!), .. Errors(expected.Dpa!, found.Dpa!, mixed), .. Errors(expected.Dpp!, found.Dpp!, expected.Dpp!)];
        output.WriteLine($"largest difference {errors.Max():P2} among {errors.Length} values");
        Assert.InRange(errors.Max(), 0, 0.02);
    }
}
