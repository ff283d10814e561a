using System.Diagnostics;
using System.Text.RegularExpressions;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Tests.Analysis.Fitting;

namespace Verb.Tests.Analysis.Sweeps;

/// <summary>These use the cluster of .ci/slurm, whose arrays hold four tasks, and no other.</summary>
public class SlurmTests
{
    [Theory]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = (null)\n", 1001)]
    [InlineData("MaxArraySize            = 100001\nSchedulerParameters     = bf_continue,max_array_tasks=1000\n", 1000)]
    public void TheLowerOfSlurmsTwoLimitsHolds(string configuration, int size) => Assert.Equal(size, SlurmClient.LargestArray(configuration));

    [SkippableFact]
    public void MoreMembersThanAnArrayHoldsEqualTheirRunsAloneWhateverTheirNames()
    {
        RequireCluster();
        const string Out = "a \"b\" 'c' $HOME `id` %j;", First = "it's $HOME %a.txt", Second = "two \"words\" $(id).txt";
        using var folder = CaseFolder.With("useKp = file", "useBf = constant", "constBf = 3");
        folder.Write(First, "0 2\n1 3\n");
        folder.Write(Second, "0 5\n1 3\n");
        string[] arguments =
        [
            "--vary", $"fileKp={First},\"{Second.Replace("\"", "\"\"")}\"", "--vary", "tau=1:3:3", "--probe", "4,1,90", "--out", folder[Out],
            "--slurm", "--partition", "main", "--time", "0:05:00", "--memory", "600M", "--jobs", "2", "--sbatch=--comment=a b",
        ];
        string[] jobs = Jobs(folder.Sweep(0, arguments));
        Assert.Equal(2, jobs.Length);
        Assert.All(["TimeLimit=00:05:00", "MinMemoryNode=600M", "ArrayTaskThrottle=2", "Partition=main", "Comment=a b"], part => Assert.Contains(part, Slurm("scontrol", "show", "job", jobs[1])));
        Assert.Empty(Jobs(folder.Sweep(0, arguments)));

        using var other = new VerbProcess(["sweep", "--status", folder[Out], "--wait"], ("SQUEUE_PARTITION", "urgent"));
        Assert.StartsWith("6 members: 6 done", other.Wait().Out);
        Assert.Equal([First, First, First, Second, Second, Second], folder.Column("fileKp", Out));
        Assert.DoesNotContain("", folder.Column("flux_L4_1MeV_90deg", Out));
        Assert.Equal(6, Directory.GetFiles(folder[$"{Out}/slurm"], "*.log").Length);
        foreach ((string member, string file, string tau) in folder.Column("member", Out).Zip(folder.Column("fileKp", Out), folder.Column("tau", Out)))
        {
            folder.AssertEqualsRunAlone($"{Out}/{member}", $"fileKp={file}", $"tau={tau}");
        }

        string[] Times(string job, string field) => Slurm("squeue", "--noheader", "--array", "--states=all", $"--jobs={job}", $"--format={field}").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(string.CompareOrdinal(Times(jobs[0], "%e").Max(StringComparer.Ordinal), Times(jobs[1], "%S").Min(StringComparer.Ordinal)) <= 0, "the second array did not wait for the first");
    }

    [SkippableFact]
    public void AVariableThatNamesAnotherClusterDoesNotHideTheArray()
    {
        RequireCluster();
        using var folder = CaseFolder.With();
        string[] sweep = ["sweep", folder.Root, "--vary", "constKp=1,2", "--out", folder["sweep"], "--slurm", "--sbatch=--hold"];
        using var first = new VerbProcess(sweep, ("SBATCH_CLUSTERS", "other"));
        Outcome outcome = first.Wait();
        Assert.Contains("SBATCH_CLUSTERS is not followed", outcome.Error);
        string job = Assert.Single(Jobs(outcome));
        using var second = new VerbProcess(sweep, ("SBATCH_CLUSTERS", "other"));
        Assert.Empty(Jobs(second.Wait()));
        Slurm("scancel", job);
    }

    [SkippableFact]
    public void APreemptedTaskResumes()
    {
        RequireCluster();
        using CaseFolder folder = Swept.SlowCase();
        string job = Jobs(folder.Sweep(0, "nDays=60", "--vary", "constKp=3", "--slurm"))[0];
        Assert.True(SpinWait.SpinUntil(() => new FileInfo(folder["sweep/member-0001/OutPSD.dat"]) is { Exists: true, Length: > 5000 }, TimeSpan.FromMinutes(2)));

        // The task is held so that it cannot end first. Slurm sends SIGCONT before its SIGTERM.
        Slurm("scancel", "--batch", "--signal=STOP", job);
        Slurm("sbatch", "--wait", "--partition=urgent", "--cpus-per-task=2", "--output=/dev/null", "--wrap=true");
        Assert.Equal(0, CaseFolder.Command("sweep", "--status", folder["sweep"], "--wait").Exit);
        Assert.Contains("Restarts=1", Slurm("scontrol", "show", "job", job));
        Assert.Contains("Resuming after step", File.ReadAllText(folder["sweep/member-0001/logfile.log"]));
        folder.AssertEqualsRunAlone("sweep/member-0001", "nDays=60", "constKp=3");
    }

    [SkippableFact]
    public void ACaseThatChangesInTheQueueFailsAndIsNotMixedIn()
    {
        RequireCluster();
        const string Out = @"back\slash";
        using var folder = CaseFolder.With();
        string[] sweep = ["--vary", "constKp=1,2", "--out", folder[Out]], slurm = [.. sweep, "--slurm", "--per-task", "2"];
        Assert.Contains("invalid partition", folder.Sweep(1, [.. slurm, "--partition", "none"]).Error);
        string job = Jobs(folder.Sweep(0, [.. slurm, "--sbatch=--hold"]))[0];
        Assert.Equal(["queued", "queued"], folder.Column("status", Out));
        Assert.Contains($"scancel {job}", folder.Sweep(1, sweep).Error);
        File.AppendAllText(folder["Parameters.ini"], "\ntau = 2\n");
        Assert.Contains("cancel its Slurm jobs", folder.Sweep(2, [.. slurm, "--replace"]).Error);

        Slurm("scontrol", "release", job);
        Outcome status = CaseFolder.Command("sweep", "--status", folder[Out], "--wait");
        Assert.Equal(1, status.Exit);
        Assert.Contains("has changed since the sweep began", status.Out);
        folder.Sweep(0, [.. slurm, "--wait"]);
        Assert.Equal(["done", "done"], folder.Column("status", Out));
    }

    [SkippableFact]
    public void AFitEndsAsOnOneMachineThoughItsCommandIsKilled()
    {
        RequireCluster();
        const string Out = "a \"b\" $HOME %j";
        using var twin = new Twin();
        string[] fit = [.. Twin.AllFree, "--iterations", "1", "--to", "2013-03-13"], slurm = [.. fit, "--slurm", "--partition", "main"];
        twin.Fit(0, "here", fit);
        using (var first = new VerbProcess(twin.Arguments(Out, slurm)))
        {
            // The start has run, and the five members of the derivatives are submitted as two arrays.
            string log = twin.Folder[$"{Out}/fit.log"];
            Assert.True(SpinWait.SpinUntil(() => File.Exists(log) && Regex.Count(File.ReadAllText(log), "Submitted job") == 3, TimeSpan.FromMinutes(2)));
            first.Kill();
            first.Wait();
        }

        using var second = new VerbProcess(twin.Arguments(Out, [.. slurm, "--per-task", "5"]));
        Outcome outcome = second.Wait();
        Assert.True(outcome.Exit == 0, outcome.Error);
        twin.AssertSameResult("here", Out);

        // Only the steps and the held-out period were left to submit.
        Assert.Equal(2, Jobs(outcome).Length);
    }

    private static void RequireCluster() => Skip.If(Environment.GetEnvironmentVariable("VERB_TEST_SLURM") != "1", "needs the Slurm cluster that .ci/slurm starts");

    private static string[] Jobs(Outcome outcome) => [.. Regex.Matches(outcome.Error, @"Submitted job (\d+)").Select(match => match.Groups[1].Value)];

    private static string Slurm(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
