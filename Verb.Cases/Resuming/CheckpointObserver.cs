using System.Diagnostics;
using Verb.Cases.Running;
using Verb.Formats.Checkpoints;
using Verb.Simulation;

namespace Verb.Cases.Resuming;

/// <summary>
/// Writes a checkpoint when one is due, and at the end. It comes after the observers whose state it saves.
/// </summary>
internal sealed class CheckpointObserver(string folder, Case loaded, InputRecord inputs, IObserver[] others) : IObserver
{
    /// <summary>
    /// A fresh run that is younger than this has less to lose in a power cut than waiting for the disk would cost it.
    /// </summary>
    private const double DurableAfterSeconds = 10;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double? everySeconds = loaded.CheckpointSeconds;
    private DateTime syncedAt = DateTime.MinValue;
    private double writtenAt;
    private int? written;
    private bool resumed;

    /// <summary>Where the states of the last days go; null to keep none.</summary>
    public EarlierStates? Earlier { get; init; }

    /// <summary>The last step taken.</summary>
    public int Step { get; private set; } = loaded.Schedule.FirstStep - 1;

    public void Start(Solver solver) => Consider(solver, atLastStep: loaded.Schedule.Steps == 0);

    public void Resume(Solver solver, SavedState state)
    {
        Step = state.Step;
        written = state.Step;
        resumed = true;
    }

    public void AfterStep(int step, Solver solver)
    {
        Step = step;
        if (everySeconds is not null && Earlier is not null && Earlier.Wants(step))
        {
            Write(solver);
            Earlier.Keep(step);
        }

        Consider(solver, atLastStep: step == loaded.Schedule.LastStep);
    }

    public void Interrupt(Solver solver) => Write(solver);

    public void Save(SavedState state) { }

    public void Finish() { }

    public void Dispose() { }

    private void Consider(Solver solver, bool atLastStep)
    {
        if (everySeconds is { } every && (atLastStep || clock.Elapsed.TotalSeconds - writtenAt >= every))
        {
            Write(solver);
        }
    }

    private void Write(Solver solver)
    {
        if (written == Step)
        {
            return;
        }

        double seconds = clock.Elapsed.TotalSeconds;
        var state = new SavedState(folder, Step);
        solver.Save(state.Set);
        Array.ForEach(others, observer => observer.Save(state));
        loaded.History.Save(state);
        inputs.HashMore(seconds - writtenAt);
        bool durable = resumed || seconds >= DurableAfterSeconds;
        if (durable)
        {
            SyncOutput();
        }

        (string, string)[] settings =
        [
            .. loaded
                .Resolved.Where(setting => !setting.Key.MayChangeOnResume)
                .Select(setting => (setting.Key.Name, setting.Entry.Value)),
        ];
        CheckpointFile.Write(
            folder,
            new Checkpoint(Step, loaded.Schedule.LastStep, settings, inputs.Stamps, state.Files, state.Numbers),
            durable);
        written = Step;
        writtenAt = clock.Elapsed.TotalSeconds;
    }

    /// <summary>
    /// The disk must have the output before a checkpoint that counts on it. The margin covers coarse file times.
    /// </summary>
    private void SyncOutput()
    {
        DateTime now = DateTime.UtcNow.AddSeconds(-2);
        foreach (
            FileInfo file in new DirectoryInfo(folder)
                .GetFiles()
                .Where(file => file.LastWriteTimeUtc >= syncedAt && file.Length > 0))
        {
            using FileStream? stream = TryOpen(file.FullName);
            stream?.Flush(flushToDisk: true);
        }

        syncedAt = now;
    }

    /// <summary>Null for a file that is not the run's to write.</summary>
    private static FileStream? TryOpen(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
