using System.CommandLine;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Formats;
using static Verb.App.Commands.TextOptions;

namespace Verb.App.Commands;

/// <summary>The options that send members to Slurm.</summary>
internal sealed class SlurmOptions(string description)
{
    private readonly Option<string> partition = One("--partition", "NAME", "Slurm's partition");
    private readonly Option<string> time = One(
        "--time",
        "LIMIT",
        "The time limit of each task, such as 90 (minutes) or 1:30:00");
    private readonly Option<string> perTask = One(
        "--per-task",
        "N",
        "The members that each task runs in turn; by default 1");
    private readonly Option<string[]> sbatch = Many(
        "--sbatch",
        "OPTION",
        "A further option of sbatch, as in --sbatch=--account=NAME");

    public Option<bool> Use { get; } = new("--slurm") { Description = description };

    /// <summary>Those that mean something only beside <see cref="Use"/>.</summary>
    public Option[] Details => [partition, time, perTask, sbatch];

    /// <summary>Null to run on this machine.</summary>
    public SlurmRequest? Read(ParseResult parsed) =>
        parsed.GetValue(Use)
            ? new SlurmRequest(
                parsed.GetValue(partition),
                parsed.GetValue(time),
                Count(parsed, perTask, 1, Limits.Members) ?? 1,
                parsed.GetValue(sbatch) ?? [])
            : null;
}
