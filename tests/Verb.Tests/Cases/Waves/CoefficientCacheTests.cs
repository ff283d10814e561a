using Verb.Formats.Waves;
using Verb.Cases.Waves;

namespace Verb.Tests.Cases.Waves;

public sealed class CoefficientCacheTests : IDisposable
{
    private static readonly TableShell[] Shells = [new(4, [1], [0.5])];

    private readonly Scratch scratch = new();
    private int computed;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task OfRunsThatStartAtOnceOneComputes()
    {
        double[][][] tables = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Factory.StartNew(
            () => new CoefficientCache(scratch.Root).Get("wave", Shells, () => Compute(milliseconds: 100)), TaskCreationOptions.LongRunning)));

        Assert.Equal(1, computed);
        Assert.All(tables, table => Assert.Equal([[1], [2], [3]], table));
    }

    [Fact]
    public void AnotherWaveOrGridIsAnotherTable()
    {
        var cache = new CoefficientCache(scratch.Root);
        cache.Get("wave", Shells, () => Compute());
        cache.Get("other wave", Shells, () => Compute());
        cache.Get("wave", [new(4, [1], [0.6])], () => Compute());
        cache.Get("wave", Shells, () => Compute());
        Assert.Equal(3, computed);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(32)]
    public void ADamagedFileIsComputedAgain(int bytes)
    {
        var cache = new CoefficientCache(scratch.Root);
        cache.Get("wave", Shells, () => Compute());
        File.WriteAllBytes(Assert.Single(Directory.GetFiles(scratch.Root)), new byte[bytes]);
        Assert.Equal([[1], [2], [3]], cache.Get("wave", Shells, () => Compute()));
    }

    [Fact]
    public void AFolderThatCannotBeMadeIsNoError() =>
        Assert.Equal([[1], [2], [3]], new CoefficientCache(Path.Combine(scratch.Write("file", ""), "cache")).Get("wave", Shells, () => Compute()));

    [Fact]
    public void AFullCacheDropsOnlyItsOwnOldestFiles()
    {
        var cache = new CoefficientCache(scratch.Root, maxBytes: 40);
        cache.Get("old", Shells, () => Compute());
        string old = Assert.Single(Directory.GetFiles(scratch.Root)), notes = scratch.Write("notes.txt", new string('x', 100));
        File.SetLastWriteTimeUtc(old, DateTime.UtcNow.AddDays(-1));
        cache.Get("new", Shells, () => Compute());
        Assert.Equal((false, true, 2), (File.Exists(old), File.Exists(notes), Directory.GetFiles(scratch.Root).Length));
    }

    private double[][] Compute(int milliseconds = 0)
    {
        Interlocked.Increment(ref computed);
        Thread.Sleep(milliseconds);
        return [[1], [2], [3]];
    }
}
