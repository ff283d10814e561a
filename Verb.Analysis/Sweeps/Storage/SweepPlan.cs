using System.Text.Json.Serialization;
using Verb.Analysis.Scoring;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.Analysis.Sweeps.Storage;

/// <summary>
/// All that a sweep is, as sweep.json keeps it for Slurm's tasks, for its status, and for the next time that it runs.
/// </summary>
/// <param name="Case">The full path of the case's .ini file.</param>
/// <param name="Settings">The <c>key=value</c> arguments that all members share.</param>
/// <param name="Keys">The keys that vary.</param>
/// <param name="Members">In the order of the summary.</param>
[Experimental("VerbInternal")]
public sealed record SweepPlan(string Case, string[] Settings, string[] Keys, Member[] Members)
{
    public const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    [JsonRequired]
    public string Version { get; init; } = RunRecord.Version;

    /// <summary>
    /// The table that gave the first <see cref="TableKeys"/> keys. Files that it names may lie beside it.
    /// </summary>
    public string? Table { get; init; }

    public int TableKeys { get; init; }

    [JsonRequired]
    public FluxProbe[] Probes { get; init; } = [];

    /// <summary>The full path of the observations to score against.</summary>
    public string? Observed { get; init; }

    /// <summary>Which of them are scored; null for all.</summary>
    public ScoreChoice? Choice { get; init; }

    /// <summary>The <see cref="Measures.Stamp"/> of the probes and the observations.</summary>
    [JsonRequired]
    public string Measures { get; init; } = "";

    /// <summary>The settings that do not vary and the hash of each input file, by which a change is named.</summary>
    [JsonRequired]
    public SortedDictionary<string, string> Inputs { get; init; } = [];

    /// <summary>The member as arguments of a run. An empty cell of the table sets nothing.</summary>
    public IniEntry[] Overrides(Member member) =>
        [
            .. Settings.Select(IniFile.FromArgument),
            .. Keys.Select(
                    (key, i) =>
                        new IniEntry(
                            key,
                            member.Values[i],
                            i < TableKeys ? new Place(Table!, member.Line) : Place.CommandLine))
                .Where(entry => entry.Value != ""),
        ];

    public string Spell(Member member) =>
        string.Join(
            ", ",
            Keys.Zip(member.Values).Where(pair => pair.Second != "").Select(pair => $"{pair.First}={pair.Second}"));
}
