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
    /// Submits as many arrays as the cluster's limit calls for. Slurm limits the running tasks of one array only, so
    /// under such a limit each waits for those before it.
    /// </summary>
    public void Submit(Member[] members, SlurmRequest request, int arraySize, string[] liveJobs, ILogger log)
    {
        Directory.CreateDirectory(root);
        string script = Path.Combine(root, "task.sh");
        File.WriteAllText(script, Script);

        // In the name of the output, % begins a pattern, and a backslash is dropped and turns the patterns off.
        string output = root.Contains('\\') ? "/dev/null" : Path.Combine(root.Replace("%", "%%"), "%A_%a.log");
        int submitted = 0;
        foreach (Member[][] tasks in members.Chunk(request.PerTask).Chunk(arraySize))
        {
            string name = $"verb-{Guid.NewGuid().ToString("N")[..10]}";
            string job;
            File.WriteAllLines(
                Path.Combine(root, name + Extension),
                tasks.Select(task => string.Join(' ', task.Select(member => member.Number))));
            string[] after =
                request.AtOnce is not null && liveJobs.Length > 0
                    ? [$"--dependency=afterany:{string.Join(':', liveJobs)}"]
                    : [];
            try
            {
                job = SlurmClient.Submit([
                    $"--job-name={name}",
                    "--requeue",
                    "--export=ALL",
                    $"--output={output}",
                    "--open-mode=append",
                    .. after,
                    .. request.Options(tasks.Length),
                    script,
                    .. Self,
                    taskCommand,
                    folder,
                    name,
                ]);
            }
            catch (IOException error) when (submitted > 0)
            {
                throw new IOException(
                    $"{error.Message}\n{submitted} of {members.Length} members were submitted; the same command "
                        + "submits the rest later",
                    error);
            }

            liveJobs = [job];
            submitted += tasks.Sum(task => task.Length);
            log.LogInformation("Submitted job {Job}, an array of {Tasks}", job, tasks.Length);
        }
    }
}
