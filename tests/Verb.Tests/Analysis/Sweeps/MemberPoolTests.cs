using Verb.Analysis.Sweeps;
using Verb.Analysis.Sweeps.Storage;

namespace Verb.Tests.Analysis.Sweeps;

public class MemberPoolTests
{
    [Theory]
    [InlineData(4, 9, 1000, 4, 1)]
    [InlineData(4, 2, 1000, 2, 2)]
    [InlineData(6, 9, 35, 3, 2)]
    [InlineData(4, 9, 5, 1, 4)]
    public void AsManyRunAtOnceAsTheThreadsAndTheMemoryAllow(int threads, int atOnce, long memory, int together, int threadsEach)
    {
        // No member ends until the expected number are running; one more would break the count.
        using var all = new Barrier(together);
        (int running, int most, double done, List<int> given) = (0, 0, 0, []);
        Member[] members = [.. Enumerable.Repeat(new Member([], "", 0) { MemoryBytes = 10 }, 12)];
        new MemberPool(threads, atOnce, memory).Run(
            members,
            (_, own, _) =>
            {
                lock (given)
                {
                    most = Math.Max(most, ++running);
                    given.Add(own);
                }

                Assert.True(all.SignalAndWait(TimeSpan.FromMinutes(1)));
                lock (given)
                {
                    running--;
                }
            },
            share => done = share,
            CancellationToken.None);
        Assert.Equal((together, 1), (most, done));
        Assert.Equal(Enumerable.Repeat(threadsEach, 12), given);
    }
}
