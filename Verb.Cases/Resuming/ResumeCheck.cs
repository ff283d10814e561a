using Verb.Formats;
using Verb.Formats.Checkpoints;
using Verb.Formats.Ini;

namespace Verb.Cases.Resuming;

/// <summary>Refuses a checkpoint from which this case would not go on as an unbroken run.</summary>
internal static class ResumeCheck
{
    private const int MostNamed = 10;

    public static void Require(Checkpoint checkpoint, Case loaded, InputRecord inputs, string folder)
    {
        var place = new Place(Path.Combine(folder, CheckpointFile.Name));
        Schedule schedule = loaded.Schedule;
        if (Changes(checkpoint, loaded, inputs, folder) is { } changes)
        {
            throw place.Error(
                $"cannot resume: {changes}",
                advice: "Undo that, or run without --resume to start afresh");
        }

        if (checkpoint.Step > schedule.LastStep)
        {
            throw place.Error(
                $"cannot resume: the run has reached day {schedule.DayOf(checkpoint.Step):G7}, past this end at day "
                    + $"{schedule.EndDay:G7}");
        }
    }

    /// <summary>In words, how the settings and files differ from the checkpoint's; null if they do not.</summary>
    public static string? Changes(Checkpoint checkpoint, Case loaded, InputRecord inputs, string folder)
    {
        string[] changes =
        [
            .. ChangedSettings(checkpoint, loaded),
            .. inputs.ChangesSince(checkpoint, loaded.Schedule.LastStep),
            .. checkpoint
                .Outputs.Select(output =>
                    output.Fault(folder) is { } fault ? $"the output {output.Name} {fault}" : null)
                .OfType<string>(),
        ];
        bool hadFilter = checkpoint.Outputs.Any(output => output.Name == Observers.AnalysisObserver.InnovationsName);
        if (changes is [] && hadFilter != loaded.Assimilates)
        {
            return $"the folder holds a {(hadFilter ? "forecast" : "run without a filter")}";
        }

        string more = changes.Length > MostNamed ? $"; and {changes.Length - MostNamed} more" : "";
        return changes is [] ? null : $"{string.Join("; ", changes.Take(MostNamed))}{more}";
    }

    /// <summary>A key that the checkpoint lacks came with a later release, and passes at its default.</summary>
    private static IEnumerable<string> ChangedSettings(Checkpoint checkpoint, Case loaded)
    {
        ILookup<string, string> old = checkpoint.Settings.ToLookup(setting => setting.Key, setting => setting.Value);
        ILookup<string, (Key Key, IniEntry Entry)> now = loaded.Resolved.ToLookup(setting => setting.Key.Name);
        foreach (string name in old.Select(group => group.Key).Union(now.Select(group => group.Key)))
        {
            Key? key = now[name].FirstOrDefault().Key ?? loaded.Settings.Table.Find(name);
            string[] before = old.Contains(name) || key?.Default is null ? [.. old[name]] : [key.Default];
            string[] after = [.. now[name].Select(setting => setting.Entry.Value)];
            if (key is not { MayChangeOnResume: true }
                && !(before.Length == after.Length && before.Zip(after).All(pair => Same(pair.First, pair.Second))))
            {
                yield return $"{name} was {Spelled(before)} and is now {Spelled(after)}";
            }
        }
    }

    /// <summary>
    /// Two names of files that differ only in letter case pass here, and are told apart by their contents.
    /// </summary>
    private static bool Same(string before, string after) =>
        before.Equals(after, StringComparison.OrdinalIgnoreCase)
        || (KeyOf.TryNumber(before, out double a) && KeyOf.TryNumber(after, out double b) && a == b);

    private static string Spelled(string[] values) =>
        values.Length == 0 ? "not set" : string.Join(", ", values.Select(value => $"\"{value}\""));
}
