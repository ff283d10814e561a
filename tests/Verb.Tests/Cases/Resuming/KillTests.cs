using System.Globalization;
using System.Text.RegularExpressions;

namespace Verb.Tests.Cases.Resuming;

public class KillTests
{
    /// <summary>The moment is a seeded share of the output and a seeded spin, so kills land in steps, in writes and in checkpoints.</summary>
    [Theory]
    [InlineData("nDays", 14)]
    [InlineData("time_total", 6)]
    [InlineData("nDays", 4, "outputFormat = hdf5")]
    public void RunsKilledAtRandomMomentsResumeToTheSameBytes(string length, int kills, string also = "")
    {
        string[] lines = [$"{length} = 30", "checkpointSeconds = 0.002", also];
        using CaseFolder folder = length == "nDays" ? BusyCases.Belt(lines) : BusyCases.Verb4D(lines);
        folder.Run("--out", folder["whole"], "--threads", "1");
        long full = new FileInfo(folder["whole/budget.dat"]).Length;
        var random = new Random(kills);
        int hits = 0, fromCheckpoint = 0;
        for (int attempt = 0; hits < kills && attempt < 5 * kills; attempt++)
        {
            string[] arguments = ["--out", folder[$"killed{attempt}"], "--threads", "1", "--resume"];
            if (attempt % 3 == 2)
            {
                folder.Run([$"{length}=1", .. arguments]);
            }

            using var victim = new VerbProcess(["run", folder.Root, .. arguments]);
            victim.AwaitLength(folder[$"killed{attempt}/budget.dat"], (long)(0.8 * full * random.NextDouble()));
            Thread.SpinWait(random.Next(20_000));
            victim.Kill();
            victim.Wait();
            bool cutShort = new FileInfo(folder[$"killed{attempt}/budget.dat"]).Length < full;
            bool resumed = folder.Run(arguments).Error.Contains("Resuming after");
            BusyCases.AssertSameOutput(folder["whole"], folder[$"killed{attempt}"]);
            (hits, fromCheckpoint) = (hits + (cutShort ? 1 : 0), fromCheckpoint + (cutShort && resumed ? 1 : 0));
        }

        Assert.Equal(kills, hits);
        Assert.InRange(fromCheckpoint, kills / 2, kills);
    }

    [SkippableTheory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    [InlineData("HUP", 129)]
    public void ASignalEndsTheRunAtACheckpointAndNoOtherRunGetsInBefore(string signal, int exit)
    {
        Skip.If(OperatingSystem.IsWindows() || (signal != "TERM" && !VerbProcess.CanResetInterrupt), "needs POSIX signals, and GNU env for SIGINT");
        using CaseFolder folder = BusyCases.Belt("checkpointSeconds = No");
        using var victim = new VerbProcess(["run", folder.Root, "nDays=1000", "--threads", "1"]);
        victim.AwaitLength(folder["Output/budget.dat"], 1000);
        victim.Send("STOP");
        Assert.Contains("another run is writing", CaseFolder.Command("run", folder.Root).Error);
        victim.Send(signal);
        victim.Send("CONT");
        Outcome stopped = victim.Wait();
        Assert.Equal(exit, stopped.Exit);
        int step = int.Parse(Regex.Match(stopped.Error, @"stopped after step (\d+) of 8000").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Contains($"Resuming after step {step} ", folder.Run($"nDays={step / 8 + 2}", "--resume").Error);
        folder.Run($"nDays={step / 8 + 2}", "--out", folder["whole"]);
        BusyCases.AssertSameOutput(folder["whole"], folder["Output"]);
    }
}
