using System.Diagnostics;
using Verb.Formats;

namespace Verb.Cases.Waves;

/// <summary>
/// The right to compute one table of the cache. The system frees the lock if its holder dies. A holder that lives
/// keeps touching the lock's file, so that those who wait can tell it from one that is suspended or cut off.
/// </summary>
internal sealed class CacheTurn : IDisposable
{
    private static readonly TimeSpan TouchInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(25);

    private readonly FileStream held;
    private readonly ManualResetEventSlim released = new();
    private readonly Thread toucher;

    private CacheTurn(FileStream held)
    {
        this.held = held;

        // A timer would wait for the thread pool, which the computation fills.
        toucher = new Thread(TouchUntilReleased) { IsBackground = true };
        toucher.Start();
    }

    /// <summary>Waits for the lock. Null when the folder cannot hold one, or its holder shows no life.</summary>
    /// <param name="path">The lock's file.</param>
    /// <param name="patience">How long the holder may show no life.</param>
    /// <param name="waiting">Hears the time waited so far, again and again, and may throw to end the wait.</param>
    public static CacheTurn? Await(string path, TimeSpan patience, Action<TimeSpan>? waiting)
    {
        long started = Stopwatch.GetTimestamp();
        long lastSign = started;
        DateTime touched = default;
        while (Stopwatch.GetElapsedTime(lastSign) < patience)
        {
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                if (FileLock.TryTake(path) is { } file)
                {
                    return new CacheTurn(file);
                }

                // The clocks of two nodes differ, so only a change of the file's time counts.
                DateTime now = File.GetLastWriteTimeUtc(path);
                if (now != touched)
                {
                    touched = now;
                    lastSign = Stopwatch.GetTimestamp();
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return null;
            }

            waiting?.Invoke(Stopwatch.GetElapsedTime(started));
            Thread.Sleep(PollInterval);
        }

        return null;
    }

    public void Dispose()
    {
        released.Set();
        toucher.Join();
        released.Dispose();
        held.Dispose();
    }

    private void TouchUntilReleased()
    {
        try
        {
            while (!released.Wait(TouchInterval))
            {
                File.SetLastWriteTimeUtc(held.SafeFileHandle, DateTime.UtcNow);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Those who wait will compute the table themselves.
        }
    }
}
