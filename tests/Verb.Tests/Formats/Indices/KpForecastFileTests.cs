using Microsoft.Extensions.Logging.Abstractions;
using Verb.Formats;
using Verb.Formats.Indices;

namespace Verb.Tests.Formats.Indices;

/// <summary>Made-up values in the providers' layouts.</summary>
public sealed class KpForecastFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("2024 Dec 31 2205", "Jan 01    Jan 02    Jan 03", "2025-01-01")]
    [InlineData("2024 Dec 31 0030", "Dec 31    Jan 01    Jan 02", "2024-12-31")]
    public void SwpcsTextGetsItsYearFromTheIssue(string issued, string dates, string first)
    {
        KpForecastFile file = Read(Swpc(issued, dates, rows: 8));
        Assert.Equal(new DateTime(2024, 12, 31), file.MadeAt.Date);
        Assert.Equal(DateTime.Parse(first), file.Members[0].Values[0].Start);
        Assert.Equal(
            [.. Enumerable.Range(0, 8).Select(row => (double)row), .. Enumerable.Repeat(17 / 3.0, 8), .. Enumerable.Repeat(2.0, 8)],
            Assert.Single(file.Members).Values.Select(value => value.Value));
    }

    [Fact]
    public void ATextThatIsCutShortIsRefused() => Assert.Contains(
        "expected 15-18UT and the Kp of 3 days",
        Assert.Throws<InputException>(() => Read(Swpc("2024 Dec 31 0030", "Dec 31    Jan 01    Jan 02", rows: 5))).Message);

    [Fact]
    public void GfzsEnsembleHasTheDayFirst()
    {
        KpForecastFile file = Read(
            "Time (UTC),minimum,0.25-quantile,median,0.75-quantile,maximum,prob 4-5,prob >= 8,kp_0,kp_1\n"
            + "03-02-2025 18:00,1,1,2,3,3,0,0,1.0,3.0\n03-02-2025 21:00,2,2,3,4,4,0.5,0,2.0,4.0\n");
        Assert.Equal(new DateTime(2025, 2, 3, 18, 0, 0), file.MadeAt);
        Assert.Equal([[1, 2], [3, 4]], file.Members.Select(member => member.Values.Select(value => value.Value).ToArray()));
    }

    [Fact]
    public void SwpcsJsonIsAForecastFromItsFirstEstimatedRow()
    {
        KpForecastFile file = Read("""
            [["time_tag","kp","observed","noaa_scale"],["2025-02-03 18:00:00","1.00","observed",null],
            ["2025-02-03 21:00:00","2.00","estimated",null],["2025-02-04 00:00:00","5.00","predicted","G1"]]
            """);
        Assert.Equal(new DateTime(2025, 2, 3, 21, 0, 0), file.MadeAt);
        Assert.Equal([2, 5], Assert.Single(file.Members).Values.Select(value => value.Value));
    }

    public void Dispose() => scratch.Dispose();

    private static string Swpc(string issued, string dates, int rows) =>
        $":Product: 3-Day Forecast\n:Issued: {issued} UTC\n#\nNOAA Kp index breakdown\n\n             {dates}\n"
        + string.Concat(Enumerable.Range(0, rows).Select(row => $"{3 * row:00}-{(3 * row + 3) % 24:00}UT   {row}.00   5.67 (G2)   2.00  \n"));

    private KpForecastFile Read(string text) =>
        KpForecastFile.Read(scratch.Write("forecast.txt", text), new InputFolder(scratch.Root, NullLogger.Instance));
}
