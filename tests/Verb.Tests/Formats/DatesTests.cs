using Verb.Formats.Tables;

namespace Verb.Tests.Formats;

public class DatesTests
{
    [Theory]
    [InlineData("2012-02-29T23:59", 0)]
    [InlineData("2012-02-29 23:59:07", 7)]
    [InlineData("2012-02-29T23:59:07Z", 7)]
    [InlineData("2012-03-01T00:59+01:00", 0)]
    public void AnIsoTimeIsUtc(string text, int second)
    {
        Assert.True(Dates.TryParse(text, dayFirst: false, out DateTime time));
        Assert.Equal((new DateTime(2012, 2, 29, 23, 59, second), DateTimeKind.Utc), (time, time.Kind));
    }

    [Theory]
    [InlineData("2013-02-29T06:00")]
    [InlineData("2013-13-01T06:00")]
    [InlineData("2013-03-17T06:60")]
    [InlineData("2013-03-17T0x:00")]
    [InlineData("0013-03-17T06:00")]
    public void ATimeThatIsNoneIsRefused(string text) => Assert.False(Dates.TryParse(text, dayFirst: false, out _));
}
