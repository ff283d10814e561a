using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>How long a run is, and what it may use.</summary>
[Experimental("VerbInternal")]
public static class RunKeys
{
    public static readonly Key<double> Days = KeyOf.Real(
        "nDays",
        "days",
        "The length of the run, rounded to whole steps",
        0
    ) with
    {
        Confirmed = true,
        MayChangeOnResume = true,
    };
    public static readonly Key<double> StepHours = KeyOf.Positive("timeStep", "hours", "The time step") with
    {
        Default = "1",
        Confirmed = true,
    };
    public static readonly Key<DateTime> StartTime = KeyOf.Time("startTime", "The date of day 0");
    public static readonly Key<int> Threads = KeyOf.Count(
        "max_threads",
        "The most threads to use; without it, one for each core"
    ) with
    {
        Confirmed = true,
        MayChangeOnResume = true,
    };
    public static readonly Key<double?> CheckpointSeconds = new(
        "checkpointSeconds",
        "Wall time between [checkpoints](safety.md); with No, only a signal writes one",
        entry =>
            KeyOf.TryNumber(entry.Value, out double seconds) && seconds >= 0 ? seconds
            : entry.Value.ToUpperInvariant() is "NO" or "NONE" or "OFF" or "FALSE" ? null
            : throw entry.Error("expected a number of seconds, 0 or more, or No"))
    {
        Expected = "a number of seconds, 0 or more, or No",
        Default = "60",
        MayChangeOnResume = true,
    };
    public static readonly Key<IniEntry> Base = KeyOf.Text(
        "filesRelativeTo",
        "a folder",
        "Where file names are looked for, in place of the case folder"
    ) with
    {
        MayChangeOnResume = true,
    };

    public static (string, Key[]) Section =>
        ("The run", [Days, StepHours, StartTime, Threads, CheckpointSeconds, Base]);
}
