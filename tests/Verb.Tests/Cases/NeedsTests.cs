using Microsoft.Extensions.Logging.Abstractions;
using Verb.Diffusion.Linear;
using Verb.Cases;
using Verb.Tests.Cases.Verb4D;

namespace Verb.Tests.Cases;

public class NeedsTests
{
    private const string L = "localDiffusionsGrid_L.size = ", Energy = "localDiffusionsGrid_epc.size = ", Angle = "localDiffusionsGrid_alpha.size = ";

    [Theory]
    [InlineData(3, 3)]
    [InlineData(1, 40)]
    [InlineData(41, 45)]
    [InlineData(101, 8)]
    public void TheFactorsAreCountedExactly(int energies, int angles) =>
        Assert.Equal(new Dissection(energies, angles).FactorLength, SolverMemory.FactorLength(energies, angles));

    [Theory]
    [InlineData("AM_Positive")]
    [InlineData("AM_Block_LR")]
    [InlineData("AM_Split_C")]
    public async Task TheMemoryEstimateIsNearWhatARunAllocates(string method)
    {
        using var folder = CaseFolder.With(
            L + 19, Energy + 41, Angle + 45, $"psdLocalDiffusions.approximationMethod = {method}", "tau = 3", "sourcesAndLosses.useLossCone = Yes",
            "psdLocalDiffusions.fileDaa = D.plt", "psdLocalDiffusions.fileDpp = D.plt");
        folder.Write("D.plt", Enumerable.Repeat(1e-3, 19 * 41 * 45));

        // A thread of its own has no slab left over from another test.
        double ratio = await Task.Factory.StartNew(
            () =>
            {
                Case loaded = Case.Load(folder.Root, [], NullLogger.Instance, new Placement(Threads: 1));
                using var solver = new Verb.Simulation.Solver(loaded.Build(1, (_, _) => { }), 1);
                solver.Step(0.01);
                return (double)(loaded.MemoryBytes - SolverMemory.FixedBytes) / (GC.GetAllocatedBytesForCurrentThread() - Verb.Grid.Lanes.Slabs.Spare);
            },
            TaskCreationOptions.LongRunning);
        Assert.InRange(ratio, 0.9, 1.3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheDiskEstimateIsNearWhatARunWrites(bool verb4D)
    {
        using CaseFolder folder = verb4D ? SineFolder.With("time_total = 100", "time_output = 0") : CaseFolder.With(CaseFolder.Classic, Energy + 41, "nDays = 10");
        folder.Run("--out", folder["out"]);
        long written = new DirectoryInfo(folder["out"]).GetFiles().Where(file => file.Extension != ".png").Sum(file => file.Length);
        Assert.InRange(Case.Load(folder.Root, [], NullLogger.Instance).DiskBytes / written, 1, 1.25);
        Assert.Matches(@"# Needs: about [\d.]+ MB of memory and [\d.]+ [kM]B of disk", CaseFolder.Command("check", folder.Root).Out);
    }

    [Theory]
    [InlineData(L + "100001", "from 1 to 100000")]
    [InlineData(L + "1000\n" + Energy + "1000\n" + Angle + "1000", "past the limit of 200000000")]
    [InlineData(Energy + "2000\n" + Angle + "2000", "past the limit of 2000000")]
    [InlineData("nDays = 3e7", "the limit is 100000000")]
    [InlineData("nDays = 2e7\n" + L + "100\n" + Energy + "100\n" + Angle + "30", "the output needs 312")]
    [InlineData("sourcesAndLosses.fileSource = huge.plt", "the zone claims more than the limit")]
    [InlineData("sourcesAndLosses.fileSource = large.plt", "large.plt:1: I=500, J=500, K=500: expected I=5")]
    [InlineData("sourcesAndLosses.fileSource = huge.pltb", "the header says 2147483647 x")]
    [InlineData("fileKp = long.txt", "long.txt:1: the line is longer than the limit")]
    [InlineData("sourcesAndLosses.fileSource = deep0.tab", "may nest 8 deep at most")]
    [InlineData("sourcesAndLosses.fileSource = deep3.tab", "more than the limit of 10000 lines")]
    public void ACasePastALimitIsRefusedWithoutAllocating(string lines, string cause)
    {
        using var folder = CaseFolder.With(lines);
        folder.Write("huge.plt", "ZONE I=100000, J=100000, K=100000\n1");
        folder.Write("large.plt", "ZONE I=500, J=500, K=500\n1");
        folder.Write("long.txt", new string('1', 1_100_000));
        File.WriteAllBytes(folder["huge.pltb"], [.. Enumerable.Repeat(int.MaxValue, 3).SelectMany(BitConverter.GetBytes)]);
        for (int depth = 0; depth <= 10; depth++)
        {
            folder.Write($"deep{depth}.tab", string.Concat(Enumerable.Repeat($"deep{depth + 1}.tab\n", depth < 10 ? 30 : 0)));
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        folder.AssertRefused(cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ACaseThatWillNotFitInAGigabyteIsRefusedThere(bool verb4D)
    {
        using CaseFolder folder = verb4D ? SineFolder.With() : CaseFolder.With(L + 500, Energy + 500, Angle + 500);
        folder.Write(SineFolder.Input + "grid.plt", "ZONE I=500, J=500, K=500, L=1\n");
        using var run = new VerbProcess(["run", folder.Root], ("DOTNET_GCHeapHardLimit", "0x40000000"));
        Outcome outcome = run.Wait();
        Assert.Equal(2, outcome.Exit);
        Assert.Matches(@":1: with a grid of 500 x 500 x 500 nodes, the run needs [\d.]+ GB of memory or more, and 1.07 GB is all there is", outcome.Error);
    }
}
