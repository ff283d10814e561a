using Verb.Analysis.Sweeps.Slurm;

namespace Verb.Tests.Analysis.Sweeps;

/// <summary>
/// Faults that a cluster without accounting or cgroups cannot show. Shell scripts stand in for Slurm's commands, with
/// the messages of its documentation.
/// </summary>
public sealed class TroubledClusterTests : IDisposable
{
    /// <summary>Takes two tasks at most, and runs none. The queue is a file with a line for each task.</summary>
    private const string Sbatch = """
        for word; do
            case $word in
                --array=*) last=${word#--array=0-} ;;
                --job-name=*) name=${word#--job-name=} ;;
            esac
        done
        if [ $(($(wc -l <queue) + last + 1)) -gt 2 ]; then
            echo "sbatch: error: AssocMaxSubmitJobLimit" >&2
            exit 1
        fi
        for index in $(seq 0 "$last"); do echo "$name 7 $index PENDING" | tee -a submitted >>queue; done
        echo 7
        """;

    /// <summary>Lists the queue, and then lets its first task end.</summary>
    private const string Squeue = "cat queue; tail -n +2 queue >rest; mv rest queue";

    private readonly CaseFolder folder = CaseFolder.With();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void UnderALimitOnJobsWhatFitsIsSubmittedAndTheRestIsNamed()
    {
        Outcome outcome = Sweep(Squeue);
        Assert.Equal(1, outcome.Exit);
        Assert.Contains("2 of 5 members were submitted", outcome.Error);
        Assert.Contains("--per-task", outcome.Error);
    }

    [SkippableFact]
    public void ASweepThatWaitsSubmitsEachMemberOnceAsRoomComes()
    {
        Sweep(Squeue, "--wait");
        Assert.Equal(5, File.ReadAllLines(folder["bin/submitted"]).Length);
        IEnumerable<string> listed = Directory.GetFiles(folder["sweep/slurm"], "*.tasks").SelectMany(File.ReadAllLines);
        Assert.Equal(["1", "2", "3", "4", "5"], listed.Order(StringComparer.Ordinal));
    }

    [SkippableFact]
    public void AFailedSqueueDoesNotEndTheWait()
    {
        const string FailsOnce = "[ -e failed ] || { touch failed; echo 'Socket timed out' >&2; exit 1; }\n";
        Outcome outcome = Sweep(FailsOnce + Squeue, "--wait", "--per-task", "3");
        Assert.Contains("Socket timed out; asking again", outcome.Error);
        Assert.StartsWith("5 members:", outcome.Out);
        Assert.Empty(File.ReadAllLines(folder["bin/queue"]));
    }

    /// <summary>DOTNET_GCTotalPhysicalMemory makes the runtime behave as under a cgroup of that size.</summary>
    [Fact]
    public void AMemberFitsInItsEstimateAndAHundredMegabytes()
    {
        string[] large =
        [
            "localDiffusionsGrid_L.size=200",
            "localDiffusionsGrid_epc.size=200",
            "localDiffusionsGrid_alpha.size=100",
        ];
        long estimate = Verb.Cases.Case.Load(folder.Root, large).MemoryBytes;
        var request = new SlurmRequest(null, null, 1, []) { MemoryBytes = estimate + (100 << 20) };
        (string, string) cgroup = ("DOTNET_GCTotalPhysicalMemory", $"{request.MemoryBytes:X}");
        string[] heap = request.Export(estimate).Split(',')[1].Split('=');

        using var alone = new VerbProcess(["check", folder.Root, .. large], cgroup);
        using var helped = new VerbProcess(["check", folder.Root, .. large], cgroup, (heap[0], heap[1]));
        Assert.Contains("all there is", alone.Wait().Error);
        Assert.Equal(0, helped.Wait().Exit);
    }

    private Outcome Sweep(string squeue, params string[] options)
    {
        Skip.If(OperatingSystem.IsWindows(), "needs a POSIX shell");
        folder.Write("bin/queue", "");
        WriteProgram("sbatch", Sbatch);
        WriteProgram("squeue", squeue);
        WriteProgram("scontrol", "echo MaxArraySize = 1001");
        using var process = new VerbProcess(
            ["sweep", folder.Root, "--vary", "constKp=1:5:5", "--out", folder["sweep"], "--slurm", .. options],
            ("PATH", $"{folder["bin"]}:{Environment.GetEnvironmentVariable("PATH")}"));
        return process.Wait();
    }

    private void WriteProgram(string name, string script)
    {
        string path = folder.Write($"bin/{name}", $"#!/bin/sh\ncd \"$(dirname \"$0\")\"\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }
}
