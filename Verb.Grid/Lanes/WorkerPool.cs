using System.Runtime.ExceptionServices;

namespace Verb.Grid.Lanes;

/// <summary>
/// Threads that share numbered tasks. Unlike Parallel.For it allocates nothing per call and wakes in microseconds,
/// which counts when a whole step takes a millisecond. A task's result must not depend on the worker that runs it.
/// </summary>
[Experimental("VerbInternal")]
public sealed class WorkerPool : IDisposable
{
    private const int SpinsBeforeSleep = 200;

    private readonly ManualResetEventSlim[] wake;
    private readonly ManualResetEventSlim finished = new(false, SpinsBeforeSleep);
    private Action<int, int>? job;
    private ExceptionDispatchInfo? failure;
    private int unclaimed;
    private int unfinished;
    private int tasks;
    private volatile bool disposed;

    public WorkerPool(int threads)
    {
        wake = new ManualResetEventSlim[threads - 1];
        for (int i = 0; i < wake.Length; i++)
        {
            int worker = i + 1;
            wake[i] = new ManualResetEventSlim(false, SpinsBeforeSleep);
            new Thread(() => Serve(worker)) { IsBackground = true, Name = $"Verb worker {worker}" }.Start();
        }
    }

    public int Workers => wake.Length + 1;

    /// <summary>
    /// Calls <paramref name="action"/>(task, worker) for each task, starting them in order, and waits for all.
    /// </summary>
    public void For(int count, Action<int, int> action)
    {
        if (count == 0)
        {
            return;
        }

        job = action;
        tasks = count;
        unfinished = count;
        failure = null;
        finished.Reset();
        Volatile.Write(ref unclaimed, count);
        for (int i = 0; i < Math.Min(wake.Length, count - 1); i++)
        {
            wake[i].Set();
        }

        Work(0);
        finished.Wait();
        failure?.Throw();
    }

    /// <summary>One object for each worker, such as its scratch space.</summary>
    public T[] Each<T>(Func<T> create)
    {
        var each = new T[Workers];
        for (int i = 0; i < each.Length; i++)
        {
            each[i] = create();
        }

        return each;
    }

    public void Dispose()
    {
        disposed = true;
        Array.ForEach(wake, signal => signal.Set());
        finished.Dispose();
    }

    private void Serve(int worker)
    {
        while (!disposed)
        {
            wake[worker - 1].Wait();
            wake[worker - 1].Reset();
            Work(worker);
        }
    }

    private void Work(int worker)
    {
        // A claim holds the call open, so a worker that wakes late reads the job only after it has one.
        while (true)
        {
            int left = Interlocked.Decrement(ref unclaimed);
            if (left < 0)
            {
                return;
            }

            try
            {
                job!(tasks - 1 - left, worker);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            if (Interlocked.Decrement(ref unfinished) == 0)
            {
                finished.Set();
            }
        }
    }
}
