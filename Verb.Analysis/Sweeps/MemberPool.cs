using Verb.Analysis.Sweeps.Storage;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// Runs members side by side in this process, in order, within its threads and its memory. A member gets one thread
/// while others wait, since that scales best; when there are few members, or few fit, each gets more.
/// </summary>
/// <param name="threads">The threads of all members together.</param>
/// <param name="atOnce">The most members at a time.</param>
/// <param name="memoryBytes">What running members may need together. One that needs more runs alone.</param>
internal sealed class MemberPool(int threads, int atOnce, long memoryBytes)
{
    /// <summary>
    /// A finished member of this size is collected at once, or the next would be allocated beside its remains.
    /// </summary>
    private const long CollectAboveBytes = 16 << 20;

    private readonly object gate = new();
    private int next;
    private int running;
    private int busyThreads;
    private long busyBytes;

    /// <summary>
    /// Calls <paramref name="run"/> with each member, its threads, and a way to tell the share of it that is done.
    /// </summary>
    public void Run(
        Member[] members,
        Action<Member, int, Action<double>> run,
        Action<double> progress,
        CancellationToken stop)
    {
        double done = 0;
        void Work()
        {
            while (Take(members, stop) is var (member, own))
            {
                double told = 0;
                void Tell(double share)
                {
                    if (share - told >= 0.01 || share == 1)
                    {
                        lock (gate)
                        {
                            done += share - told;
                            told = share;
                            progress(Math.Min(done / members.Length, 1));
                        }
                    }
                }

                try
                {
                    run(member, own, Tell);
                    Tell(stop.IsCancellationRequested ? told : 1);
                }
                finally
                {
                    Release(member, own);
                }
            }
        }

        Task[] workers =
        [
            .. Enumerable
                .Range(0, Math.Min(Math.Min(threads, atOnce), members.Length))
                .Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning)),
        ];
        Task.WhenAll(workers).GetAwaiter().GetResult();
    }

    private (Member Member, int Threads)? Take(Member[] members, CancellationToken stop)
    {
        lock (gate)
        {
            while (next < members.Length
                && running > 0
                && (busyThreads == threads || busyBytes + members[next].MemoryBytes > memoryBytes))
            {
                Monitor.Wait(gate);
            }

            if (next == members.Length || stop.IsCancellationRequested)
            {
                return null;
            }

            Member member = members[next];
            long starting = Math.Clamp(
                (memoryBytes - busyBytes) / Math.Max(member.MemoryBytes, 1),
                1,
                Math.Min(atOnce - running, members.Length - next));
            int own = (int)Math.Max(1, (threads - busyThreads) / starting);
            next++;
            running++;
            busyThreads += own;
            busyBytes += member.MemoryBytes;
            return (member, own);
        }
    }

    private void Release(Member member, int own)
    {
        if (member.MemoryBytes > CollectAboveBytes)
        {
            GC.Collect();
        }

        lock (gate)
        {
            running--;
            busyThreads -= own;
            busyBytes -= member.MemoryBytes;
            Monitor.PulseAll(gate);
        }
    }
}
