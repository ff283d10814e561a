using Verb.Cases.Waves;
using Verb.Formats;

namespace Verb.Tests.Cases.Waves;

public class CacheTurnTests
{
    [Fact]
    public void AHolderThatShowsNoLifeIsNotAwaitedForEver()
    {
        using var scratch = new Scratch();
        using FileStream? suspended = FileLock.TryTake(scratch["lock"]);
        int reports = 0;
        Assert.Null(CacheTurn.Await(scratch["lock"], TimeSpan.FromMilliseconds(500), _ => reports++));
        Assert.NotEqual(0, reports);
    }

    [Fact]
    public void AHolderAtWorkKeepsTouchingItsLock()
    {
        using var scratch = new Scratch();
        using var turn = CacheTurn.Await(scratch["lock"], TimeSpan.FromMinutes(1), null);
        DateTime taken = File.GetLastWriteTimeUtc(scratch["lock"]);
        Assert.True(
            SpinWait.SpinUntil(() => File.GetLastWriteTimeUtc(scratch["lock"]) != taken, TimeSpan.FromMinutes(1)));
    }
}
