using Microsoft.Extensions.Logging;
using Verb.App;

namespace Verb.Tests.App;

public class LoggedProgressTests
{
    [Fact]
    public void LinesThinOutToOneAMinute()
    {
        (List<string> lines, Clock clock) = ([], new());
        using var log = new CommandLog(lines.Add, LogLevel.Information);
        var progress = new LoggedProgress(log, clock);
        for (; clock.Seconds <= 256; clock.Seconds++)
        {
            progress.Report("Running", clock.Seconds / 256.0);
        }

        // At 10, 30, 70, 130, 190 and 250 seconds.
        Assert.Equal(6, lines.Count);
        Assert.Equal("Running: 50%, 0:02:06 left", lines[3]);
    }

    [Fact]
    public void ShortTasksShareAFewLines()
    {
        List<string> lines = [];
        var clock = new Clock();
        using var log = new CommandLog(lines.Add, LogLevel.Information);
        var progress = new LoggedProgress(log, clock);
        for (; clock.Seconds < 64; clock.Seconds++)
        {
            progress.Report($"Wave {clock.Seconds / 8}", clock.Seconds % 8 / 8.0);
        }

        Assert.Equal(["Wave 1: 25%, 0:00:06 left", "Wave 3: 75%, 0:00:02 left"], lines);
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
