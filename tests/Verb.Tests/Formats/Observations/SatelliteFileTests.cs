using System.Buffers.Binary;
using Verb.Formats;
using Verb.Formats.Arrays;
using Verb.Formats.Observations;

namespace Verb.Tests.Formats.Observations;

/// <summary>The fixtures were written by cdflib and netCDF4; write_satellite_files.py says what they hold.</summary>
public sealed class SatelliteFileTests : IDisposable
{
    private static readonly DateTime First = new(2013, 3, 17, 3, 0, 0, DateTimeKind.Utc);

    private readonly Scratch scratch = new();

    public static TheoryData<string> VanAllenFiles => ["tt2000.cdf", "epoch-big-endian.cdf", "epoch16-column-major.cdf"];

    [Theory]
    [MemberData(nameof(VanAllenFiles))]
    public void SpinAveragedElectronsAreTakenAtLStar(string name)
    {
        ObservationFile file = ObservationFile.Read(Fixture(name));
        AssertSpectra(file.Rows, record => 4 + 0.25 * record, 0);
        Assert.Contains("left out: FEDU", file.Understood[^1]);
    }

    [Theory]
    [MemberData(nameof(VanAllenFiles))]
    public void AnotherVariableAndAnotherLCanBeChosen(string name)
    {
        IReadOnlyList<Observation> rows = ObservationFile.Read(Fixture(name), ["FEDU=flux", "L=L"]).Rows;
        AssertSpectra([.. rows.Where(row => row.Channel.AngleDegrees == 30)], _ => 6, 0);
        AssertSpectra([.. rows.Where(row => row.Channel.AngleDegrees == 90)], _ => 6, 1);
    }

    [Fact]
    public void BandsPerMeVInAFileThatIsCompressedAsAWhole() =>
        AssertSpectra(ObservationFile.Read(Fixture("bands-compressed.cdf")).Rows, _ => double.NaN, 0);

    [Fact]
    public void GoesGivesTheMeanOverItsTelescopes()
    {
        IReadOnlyList<Observation> rows = ObservationFile.Read(Fixture("goes-r.nc")).Rows;
        AssertSpectra([.. rows.Where(row => !row.Channel.IsIntegral)], _ => double.NaN, 0);
        Assert.Equal(
            Enumerable.Repeat((2.0, 50.0), 4),
            rows.Where(row => row.Channel.IsIntegral).Select(row => (row.Channel.EnergyMeV, Math.Round(row.Flux, 4))));
    }

    /// <summary>The first of 2017 is 536,500,869.184 s of TT after the epoch: 6209.5 days, 37 leap seconds and 32.184 s.</summary>
    [Theory]
    [InlineData(0, "2000-01-01T11:58:55.816")]
    [InlineData(536_500_867_184_000_000, "2016-12-31T23:59:59")]
    [InlineData(536_500_869_184_000_000, "2017-01-01T00:00:00")]
    [InlineData(536_500_870_184_000_000, "2017-01-01T00:00:01")]
    public void Tt2000CountsLeapSeconds(long nanoseconds, string utc)
    {
        byte[] bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, nanoseconds);
        double expected = (DateTime.Parse(utc) - DateTime.UnixEpoch).TotalSeconds;
        Assert.Equal(expected, CdfType.Numbered(33)!.Read(bytes, isBigEndian: false), 1e-5);
    }

    [Fact]
    public void ScoresAndTheFilterReadThem()
    {
        using CaseFolder folder = CaseFolder.With("startTime = 2013-03-17");
        string log = folder.Run($"observations={Fixture("tt2000.cdf")}", "observations.column=L=L").Error;
        Assert.Contains("FESA is electrons at each row's energy, in 1/(s cm2 sr keV); Energy is the energy; L is L", log);
        Outcome score = CaseFolder.Command("score", folder["Output"], Fixture("tt2000.cdf"), "--column", "L=L");
        Assert.True(score.Exit == 0, score.Error);
        Assert.Contains(",6,0.25,", score.Out);
    }

    [Theory]
    [InlineData("tt2000.cdf", 1500)]
    [InlineData("epoch16-column-major.cdf", 500)]
    [InlineData("bands-compressed.cdf", 300)]
    public void ADamagedFileGivesAResultOrAClearErrorInLittleMemory(string name, int tries)
    {
        int[] extremes = [0, 1, -1, 7, 312, 404, 1000, 1 << 20, 4_000_000, int.MaxValue, int.MinValue];
        byte[] original = File.ReadAllBytes(Fixture(name));
        int refusals = 0;
        for (int seed = 0; seed < tries; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = seed % 20 == 0 ? original[..random.Next(16, original.Length)] : [.. original];
            for (int edit = 0; edit <= seed % 3; edit++)
            {
                // Most of a file is the padding of names, so the damage goes beside a byte that counts.
                int at = random.Next(bytes.Length - 8);
                at += Math.Max(bytes.AsSpan(at..^4).IndexOfAnyExcept((byte)0), 0);
                BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(Math.Max(at - 3, 0)), extremes[random.Next(extremes.Length)]);
            }

            File.WriteAllBytes(scratch["damaged.cdf"], bytes);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? error = Record.Exception(() => ObservationFile.Read(scratch["damaged.cdf"]));
            Assert.True(error is null or InputException, $"seed {seed}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000_000);
            refusals += error is null ? 0 : 1;
        }

        Assert.InRange(refusals, tries / 10, tries);
    }

    public void Dispose() => scratch.Dispose();

    private static string Fixture(string name) => Checkout.File($"tests/Verb.Tests/Formats/Observations/Fixtures/{name}");

    private static void AssertSpectra(IReadOnlyList<Observation> rows, Func<int, double> lOfRecord, int angle)
    {
        (int Record, int Energy)[] written =
            [.. from record in Enumerable.Range(0, 4) from energy in Enumerable.Range(0, 3) where (record, energy) != (1, 1) select (record, energy)];
        Assert.Equal(written.Length, rows.Count);
        foreach ((Observation row, (int record, int energy)) in rows.Zip(written))
        {
            Assert.Equal(First.AddHours(6 * record), row.Time);
            Assert.Equal(lOfRecord(record), row.Channel.L);
            Near.Equal(0.25 * Math.Pow(2, energy), row.Channel.EnergyMeV, 1e-12);
            Near.Equal(1000 * (record + 1) + 100 * (energy + 1) + angle, row.Flux, 1e-6);
        }
    }
}
