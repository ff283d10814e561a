using Microsoft.Extensions.Logging;

namespace Verb.App;

/// <summary>
/// Progress as plain lines: one for each tenth of a task, but no more than one a second and no fewer than one a minute.
/// </summary>
[Experimental("VerbInternal")]
public sealed class LoggedProgress(ILogger log, TimeProvider clock)
{
    private string? current;
    private long started;
    private long logged;
    private int tenths;
    private double first;

    public void Report(string task, double share)
    {
        long now = clock.GetTimestamp();
        if (task != current)
        {
            current = task;
            started = now;
            logged = now;
            tenths = (int)(10 * share);
            first = share;
        }

        double silence = clock.GetElapsedTime(logged, now).TotalSeconds;
        int leastSilenceSeconds = (int)(10 * share) > tenths ? 1 : 60;
        if (share > first && share < 1 && silence >= leastSilenceSeconds)
        {
            logged = now;
            tenths = (int)(10 * share);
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
