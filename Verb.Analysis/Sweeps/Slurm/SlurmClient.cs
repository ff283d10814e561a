using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Verb.Analysis.Sweeps.Slurm;

/// <summary>Slurm's commands. Each argument is passed as it is, through no shell.</summary>
internal static partial class SlurmClient
{
    /// <summary>sbatch alone follows this variable, so squeue would not find the tasks. It is not passed on.</summary>
    public const string OtherClusters = "SBATCH_CLUSTERS";

    /// <summary>
    /// The most tasks of one array: MaxArraySize, or max_array_tasks if that is lower (slurm.conf(5)).
    /// </summary>
    public static int LargestArray() => LargestArray(Run("scontrol", "show", "config"));

    public static int LargestArray(string configuration) =>
        ArrayLimit().Matches(configuration).Select(limit => int.Parse(limit.Groups[1].Value)).DefaultIfEmpty(1001).Min()
            is > 0
                and int size
            ? size
            : throw new IOException("this cluster takes no job arrays: its MaxArraySize is 0");

    /// <summary>Returns the job id, which --parsable may follow with the cluster's name.</summary>
    /// <exception cref="SubmitLimitException">The queue has no room for so many tasks of this user.</exception>
    public static string Submit(IEnumerable<string> arguments)
    {
        string answer;
        try
        {
            answer = Run("sbatch", ["--parsable", .. arguments]);
        }
        catch (IOException error) when (SubmitLimit().IsMatch(error.Message))
        {
            throw new SubmitLimitException(error.Message);
        }

        return JobId().Match(answer) is { Success: true } id
            ? id.Groups[1].Value
            : throw new IOException($"sbatch gave no job id, but \"{answer.Trim()}\"");
    }

    /// <summary>
    /// The tasks that Slurm still remembers, which it does for a few minutes after their end. Asking by id would fail
    /// once it has forgotten one.
    /// </summary>
    public static IEnumerable<SlurmTask> Tasks(IEnumerable<string> names) =>
        Parse(
            Run(
                "squeue",
                "--noheader",
                "--all",
                "--array",
                "--states=all",
                $"--name={string.Join(',', names)}",
                "--format=%j %F %K %T"));

    /// <summary>Tasks that were cancelled while they waited come as one line with no index, and are left out.</summary>
    public static IEnumerable<SlurmTask> Parse(string listing) =>
        TaskLine()
            .Matches(listing)
            .Select(line => new SlurmTask(
                line.Groups[1].Value,
                line.Groups[2].Value,
                int.Parse(line.Groups[3].Value),
                line.Groups[4].Value));

    /// <exception cref="FileNotFoundException">This machine has no Slurm.</exception>
    private static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's own filters for squeue would hide tasks, and SBATCH_WAIT would hold back the later arrays.
        foreach (
            string name in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("SQUEUE_", StringComparison.Ordinal) || name is "SBATCH_WAIT" or OtherClusters)
                .ToArray())
        {
            start.Environment.Remove(name);
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new IOException(
                    $"{program} failed: {(errors.Result.Trim() is { Length: > 0 } said ? said : output.Trim())}");
        }
        catch (Win32Exception)
        {
            throw new FileNotFoundException(
                $"cannot start {program}: expected Slurm's commands on the PATH, as on a cluster's login node");
        }
    }

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks) *= *([0-9]{1,9})", RegexOptions.IgnoreCase)]
    private static partial Regex ArrayLimit();

    /// <summary>
    /// The reasons of Slurm's resource limits, such as AssocMaxSubmitJobLimit and QOSGrpSubmitJobsLimit.
    /// </summary>
    [GeneratedRegex("(?:Max|Grp)SubmitJob")]
    private static partial Regex SubmitLimit();

    [GeneratedRegex(@"^([0-9]+)(;\S+)?\s*$", RegexOptions.Multiline)]
    private static partial Regex JobId();

    [GeneratedRegex(@"^(\S+) ([0-9]+) ([0-9]{1,9}) (\w+)\s*$", RegexOptions.Multiline)]
    private static partial Regex TaskLine();
}
