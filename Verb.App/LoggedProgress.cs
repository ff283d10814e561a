using Microsoft.Extensions.Logging;

namespace Verb.App;

/// <summary>
/// Progress as plain lines, on one clock for all the tasks of a command: after 10, 30 and 70 seconds, and then one a
/// minute. A short run thus prints a few lines or none, and a long one shows that it is alive.
/// </summary>
[Experimental("VerbInternal")]
public sealed class LoggedProgress(ILogger log, TimeProvider clock)
{
    private const double FirstSilenceSeconds = 10;
    private const double LongestSilenceSeconds = 60;

    private string? current;
    private long started;
    private double first;
    private long logged = clock.GetTimestamp();
    private double silenceSeconds = FirstSilenceSeconds;

    public void Report(string task, double share)
    {
        long now = clock.GetTimestamp();
        if (task != current)
        {
            current = task;
            started = now;
            first = share;
        }

        if (share > first && share < 1 && clock.GetElapsedTime(logged, now).TotalSeconds >= silenceSeconds)
        {
            logged = now;
            silenceSeconds = Math.Min(2 * silenceSeconds, LongestSilenceSeconds);
            double elapsed = clock.GetElapsedTime(started, now).TotalSeconds;
            long left = (long)Math.Ceiling(elapsed * (1 - share) / (share - first));
            log.LogInformation(
                "{Task}: {Percent}%, {Hours}:{Minutes:00}:{Seconds:00} left",
                task,
                (int)(100 * share),
                left / 3600,
                left / 60 % 60,
                left % 60);
        }
    }
}
