using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Storage;

namespace Verb.Analysis.Sweeps.Slurm;

/// <summary>
/// The job arrays of a sweep or a fit. Each has a name of its own, and in slurm/ a file of that name with a line of
/// member numbers for each task. That is written before the array is submitted, so no job is unknown to the folder.
/// </summary>
[Experimental("VerbInternal")]
public sealed class JobArrays(string folder, string taskCommand = JobArrays.TaskCommand)
{
    public const string TaskCommand = "sweep-task";

    private const string Extension = ".tasks";

    /// <summary>
    /// The same for every sweep: paths come as arguments, and values in sweep.json. With exec, Slurm's SIGTERM reaches
    /// Verb itself.
    /// </summary>
    private const string Script = "#!/bin/sh\nexec \"$@\" \"$SLURM_ARRAY_TASK_ID\"\n";

    private readonly string root = Path.Combine(folder, "slurm");

    /// <summary>The command that starts this program: its own executable, or dotnet and its assembly.</summary>
    private static string[] Self =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "verb.dll")]
            : [Environment.ProcessPath!];

    private string ScriptPath => Path.Combine(root, "task.sh");

    /// <summary>The members of each task of an array.</summary>
    public int[][] MembersOf(string name) =>
        Array.ConvertAll(
            File.ReadAllLines(Path.Combine(root, name + Extension)),
            line => Array.ConvertAll(line.Split(' '), int.Parse));

    /// <summary>The latest task of each member that Slurm knows of, a live one before any other.</summary>
    public Dictionary<int, SlurmTask> Tasks(ILogger log)
    {
        string[] names = Directory.Exists(root)
            ? [.. Directory.GetFiles(root, "verb-*" + Extension).Select(file => Path.GetFileNameWithoutExtension(file))]
            : [];
        Dictionary<int, SlurmTask> tasks = [];
        try
        {
            SlurmTask[] known = [.. names.Chunk(1000).SelectMany(SlurmClient.Tasks)];
            Dictionary<string, int[][]> members = known
                .Select(task => task.Name)
                .Distinct()
                .ToDictionary(name => name, MembersOf);
            foreach (SlurmTask task in known.OrderBy(task => task.IsLive).ThenBy(task => long.Parse(task.Job)))
            {
                Array.ForEach(members[task.Name].ElementAtOrDefault(task.Index) ?? [], number => tasks[number] = task);
            }
        }
        catch (FileNotFoundException)
        {
            log.LogWarning("this machine has no squeue, so the sweep's Slurm jobs are taken to have ended");
        }

        return tasks;
    }

    /// <summary>
    /// As <see cref="Tasks"/>, for a caller that waits. A busy controller often fails to answer, so a failed squeue is
    /// asked again, for about half an hour.
    /// </summary>
    public Dictionary<int, SlurmTask> TasksPatiently(ILogger log, CancellationToken stop = default)
    {
        const int MostFailures = 75;
        var pause = new GrowingPause();
        for (int failures = 0; ; failures++)
        {
            try
            {
                return Tasks(log);
            }
            catch (IOException error) when (failures < MostFailures)
            {
                log.Log(failures == 0 ? LogLevel.Warning : LogLevel.Debug, "{Fault}; asking again", error.Message);
                pause.Wait(stop);
            }
        }
    }

    /// <summary>
    /// Submits as many arrays as the cluster's limit calls for. Slurm limits the running tasks of one array only, so
    /// under such a limit each waits for those before it. An array for which the queue has no room is halved.
    /// </summary>
    public void Submit(
        Member[] members,
        SlurmRequest request,
        int arraySize,
        string[] liveJobs,
        ILogger log,
        CancellationToken stop = default)
    {
        Directory.CreateDirectory(root);
        File.WriteAllText(ScriptPath, Script);
        if (members.Length > 0 && Environment.GetEnvironmentVariable(SlurmClient.OtherClusters) is { Length: > 0 })
        {
            log.LogWarning(
                "{Variable} is not followed, since squeue would not see the tasks; SLURM_CLUSTERS steers both",
                SlurmClient.OtherClusters);
        }

        Member[][] left = [.. members.Chunk(request.PerTask)];
        int size = arraySize;
        while (left.Length > 0)
        {
            size = Math.Min(size, left.Length);
            try
            {
                string job = SubmitArray(left[..size], request, liveJobs);
                log.LogInformation("Submitted job {Job}, an array of {Tasks}", job, size);
                liveJobs = [job];
                left = left[size..];
            }
            catch (SubmitLimitException) when (size > 1)
            {
                size /= 2;
            }
            catch (IOException error)
            {
                bool isFull = error is SubmitLimitException;
                if (!isFull || !request.WaitsForRoom || !AwaitRoom(log, stop))
                {
                    throw Unfinished(error, members.Length - left.Sum(task => task.Length), members.Length);
                }

                size = arraySize;
            }
        }
    }

    private static IOException Unfinished(IOException error, int submitted, int members)
    {
        string progress =
            submitted > 0
                ? $"\n{submitted} of {members} members were submitted; the same command submits the rest later"
                : "";
        string advice =
            error is SubmitLimitException
                ? "\nThe cluster limits your jobs: --wait submits tasks as room comes, and --per-task needs fewer"
                : "";
        return new IOException(error.Message + progress + advice, error);
    }

    /// <summary>Waits until a task of this folder has ended. False if there is none to wait for.</summary>
    private bool AwaitRoom(ILogger log, CancellationToken stop)
    {
        int Live() => TasksPatiently(log, stop).Values.Count(task => task.IsLive);
        int before = Live();
        if (before == 0)
        {
            return false;
        }

        log.LogInformation("The cluster takes no more of your jobs; waiting for room");
        var pause = new GrowingPause();
        do
        {
            pause.Wait(stop);
        } while (Live() >= before);
        return true;
    }

    /// <summary>Returns the job id.</summary>
    private string SubmitArray(Member[][] tasks, SlurmRequest request, string[] liveJobs)
    {
        string name = $"verb-{Guid.NewGuid().ToString("N")[..10]}";
        string listPath = Path.Combine(root, name + Extension);
        File.WriteAllLines(listPath, tasks.Select(task => string.Join(' ', task.Select(member => member.Number))));

        // In the name of the output, % begins a pattern, and a backslash is dropped and turns the patterns off.
        string output = root.Contains('\\') ? "/dev/null" : Path.Combine(root.Replace("%", "%%"), "%A_%a.log");
        string[] after =
            request.AtOnce is not null && liveJobs.Length > 0
                ? [$"--dependency=afterany:{string.Join(':', liveJobs)}"]
                : [];
        try
        {
            return SlurmClient.Submit([
                $"--job-name={name}",
                "--requeue",
                request.Export(tasks.Max(task => task.Max(member => member.MemoryBytes))),
                $"--output={output}",
                "--open-mode=append",
                .. after,
                .. request.Options(tasks.Length),
                ScriptPath,
                .. Self,
                taskCommand,
                folder,
                name,
            ]);
        }
        catch (SubmitLimitException)
        {
            // After any other failure the job may exist all the same, and then needs its list.
            File.Delete(listPath);
            throw;
        }
    }
}
