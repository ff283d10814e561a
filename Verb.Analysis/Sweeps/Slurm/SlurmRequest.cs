using System.Text.RegularExpressions;
using Verb.Formats;

namespace Verb.Analysis.Sweeps.Slurm;

/// <summary>What each task asks of the cluster. Whatever is null is left to the cluster's defaults.</summary>
/// <param name="Partition">One name, or several with commas.</param>
/// <param name="Time">The limit of a task, in one of sbatch's forms.</param>
/// <param name="PerTask">The members that a task runs in turn.</param>
/// <param name="More">Further options of sbatch, each as one word.</param>
[Experimental("VerbInternal")]
public sealed partial record SlurmRequest(string? Partition, string? Time, int PerTask, string[] More)
{
    public string? Time { get; } =
        Time is null || TimeForm().IsMatch(Time)
            ? Time
            : throw Place.CommandLine.Error(
                $"--time {Time}: expected minutes, hours:minutes:seconds or days-hours, such as 90, 1:30:00 or 2-0");

    public string[] More { get; } =
        Array.Find(
            More,
            option =>
                !option.StartsWith("--", StringComparison.Ordinal)
                || option.Split('=')[0] is "--array" or "--job-name" or "--wrap" or "--chdir" or "--clusters")
            is { } wrong
            ? throw Place.CommandLine.Error(
                $"--sbatch {wrong}: expected a long option such as --account=NAME, but not --array, --job-name, "
                    + "--chdir, --clusters or --wrap")
            : More;

    public int Cpus { get; init; } = 1;

    public int? AtOnce { get; init; }

    public long? MemoryBytes { get; init; }

    /// <summary>Whether to wait for room in the queue, under a limit on a user's jobs, rather than give up.</summary>
    public bool WaitsForRoom { get; init; }

    /// <summary>
    /// The option that passes the environment on. Under a cgroup, .NET keeps its heap to 75% of the limit, which a
    /// member of a large task would not fit in. So the heap is given all but the runtime's own part.
    /// </summary>
    /// <param name="memberBytes">The estimate for the largest member.</param>
    public string Export(long memberBytes)
    {
        const long RuntimeBytes = 100L << 20;
        const double DefaultShare = 0.75;
        if (MemoryBytes is not { } taskBytes)
        {
            return "--export=ALL";
        }

        long heapBytes = Math.Max(taskBytes - RuntimeBytes, Math.Max(memberBytes, (long)(DefaultShare * taskBytes)));
        return $"--export=ALL,DOTNET_GCHeapHardLimit={heapBytes:X}";
    }

    /// <summary>The options of sbatch for an array of this many tasks.</summary>
    public IEnumerable<string> Options(int tasks)
    {
        string?[] options =
        [
            $"--array=0-{tasks - 1}{(AtOnce is null ? "" : $"%{AtOnce}")}",
            "--nodes=1",
            "--ntasks=1",
            $"--cpus-per-task={Cpus}",
            Partition is null ? null : $"--partition={Partition}",
            Time is null ? null : $"--time={Time}",
            MemoryBytes is { } bytes ? $"--mem={Math.Ceiling(bytes / 1048576.0)}M" : null,
        ];
        return options.OfType<string>().Concat(More);
    }

    [GeneratedRegex(@"^([0-9]+-)?[0-9]+(:[0-9]+){0,2}\z")]
    private static partial Regex TimeForm();
}
