using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Checkpoints;

namespace Verb.Cases.Resuming;

/// <summary>The state from which a run goes on: the newest one that no revised row has outdated.</summary>
/// <param name="Checkpoint">The state.</param>
/// <param name="IsEarlier">Whether it is one of the <see cref="EarlierStates"/>, and not the newest.</param>
internal sealed record ResumePoint(Checkpoint Checkpoint, bool IsEarlier)
{
    /// <summary>Null when the run has to start afresh. The log hears why, and what is replayed.</summary>
    /// <param name="newest">The folder's checkpoint, whose settings fit the case.</param>
    /// <param name="loaded">The case.</param>
    /// <param name="earlier">The folder's other states.</param>
    /// <param name="latestStep">No state after this step will do.</param>
    /// <param name="log">The run's log.</param>
    public static ResumePoint? Find(Checkpoint newest, Case loaded, EarlierStates earlier, int latestStep, ILogger log)
    {
        Schedule schedule = loaded.Schedule;
        InputHistory history = loaded.History;
        (int Step, InputHistory.Source Source)? revision = history.FirstRevision(newest);
        int limit = Math.Min(latestStep, revision?.Step - 1 ?? int.MaxValue);
        Checkpoint? chosen =
            newest.Step <= limit && revision is null
                ? newest
                : earlier
                    .Steps.Where(step => step <= limit)
                    .Select(earlier.TryRead)
                    .FirstOrDefault(state => state is not null && history.FirstRevision(state) is null);
        string from = chosen is null ? "the start" : $"the state of {schedule.When(schedule.DayOf(chosen.Step))}";
        if (revision is var (revised, source) && revised <= latestStep)
        {
            // A forecast replays its own continued drivers every day, which is no cause for a warning.
            log.Log(
                latestStep < int.MaxValue && chosen is not null ? LogLevel.Information : LogLevel.Warning,
                "{Place}: {Name} from {Time} on is not what the last run used; replaying from {From}",
                new Place(source.Path),
                source.Name.StartsWith("observations", StringComparison.Ordinal) ? "what was observed" : source.Name,
                schedule.When(schedule.DayOf(revised - 1)),
                from);
        }
        else if (!ReferenceEquals(chosen, newest))
        {
            log.LogInformation("Going on from {From}", from);
        }

        foreach (InputHistory.Source shortened in history.Shortened(newest))
        {
            bool allStay = chosen?.Step >= Math.Min(shortened.MayLackStepsUpTo - 1, newest.Step);
            log.Log(
                allStay ? LogLevel.Information : LogLevel.Warning,
                "{Place}: the file no longer has its first rows; {Fate}",
                new Place(shortened.Path),
                allStay ? "they stay assimilated" : $"those after {from} are no longer assimilated");
        }

        if (chosen is null)
        {
            return null;
        }

        history.Inherit(chosen);
        return new ResumePoint(chosen, IsEarlier: !ReferenceEquals(chosen, newest));
    }
}
