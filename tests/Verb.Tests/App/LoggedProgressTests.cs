using Microsoft.Extensions.Logging;
using Verb.App;

namespace Verb.Tests.App;

public class LoggedProgressTests
{
    [Fact]
    public void EachTenthGetsALineWithTheTimeLeft()
    {
        (List<string> lines, Clock clock) = ([], new());
        using var log = new CommandLog(lines.Add, LogLevel.Information);
        var progress = new LoggedProgress(log, clock);
        for (; clock.Seconds <= 200; clock.Seconds++)
        {
            progress.Report("Running", clock.Seconds / 200.0);
        }

        Assert.Equal((9, "Running: 50%, 0:01:40 left"), (lines.Count, lines[4]));
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
