using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Outputs;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Observations;
using Verb.Formats.Stored;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Analysis;

/// <summary>
/// The outputs of a run: on disk, in memory, or streamed from a solver. Each use makes one pass over them, and holds
/// no more than two at a time.
/// </summary>
public sealed class RunOutput
{
    [Experimental("VerbInternal")]
    public RunOutput(StoredRun stored) => Stored = stored;

    /// <summary>The nodes.</summary>
    public OutputGrid Grid => new(Stored.Grid);

    /// <summary>The UTC of day 0, if it is known.</summary>
    public DateTime? StartTime => Stored.StartTime;

    internal StoredRun Stored { get; }

    /// <summary>Opens what Verb, VERB or VERB-4D wrote.</summary>
    /// <param name="path">An output folder, a case folder that has one, or the file of PSD itself.</param>
    /// <param name="startTime">The UTC of day 0, for output that does not record it.</param>
    /// <param name="log">Hears the warnings, such as that of a last output that is not whole.</param>
    /// <exception cref="InputException">There is no run there, or its files are damaged.</exception>
    public static RunOutput Open(string path, DateTime? startTime = null, ILogger? log = null)
    {
        StoredRun run = StoredRun.Open(path, log ?? NullLogger.Instance);
        run.StartTime = startTime ?? run.StartTime;
        return new RunOutput(run);
    }

    /// <summary>
    /// A run that is solved while it is read, with the case's steps and outputs, and writes nothing. Each pass solves
    /// it anew, and only as far as it needs; <see cref="InMemory"/> keeps one pass.
    /// </summary>
    /// <param name="loaded">A Parameters.ini case.</param>
    /// <param name="problem">The case's problem with changes of yours; by default the case's own.</param>
    /// <param name="threads">When 0, the case's own limit or else all cores. Give 1 to runs side by side.</param>
    /// <param name="cancellation">Ends a pass with <see cref="OperationCanceledException"/>.</param>
    public static RunOutput Solve(
        Case loaded,
        Problem? problem = null,
        int threads = 0,
        CancellationToken cancellation = default)
    {
        BeltGrid grid = loaded.Grid
            ?? throw new ArgumentException("A VERB-4D folder has to be run, and its output opened.", nameof(loaded));
        ArgumentOutOfRangeException.ThrowIfNegative(threads);
        threads = threads == 0 ? loaded.DefaultThreads : threads;
        problem ??= loaded.CreateProblem(threads, cancellation: cancellation);
        if (problem.Mesh.Shape != loaded.Shape || problem.StartDay != loaded.Schedule.StartDay)
        {
            throw new ArgumentException("Expected a problem with the case's grid and start.", nameof(problem));
        }

        IEnumerable<Snapshot> outputs = Stepped(problem, loaded.Schedule, threads, cancellation);
        var place = new Place(loaded.Settings.Path);
        return new(new SequenceRun(place, StoredGrid.Of(grid), outputs) { StartTime = loaded.Schedule.StartTime });
    }

    /// <summary>Outputs of your own, such as those of a solver that you step yourself.</summary>
    /// <param name="grid">The grid of their fields.</param>
    /// <param name="snapshots">In order of time. They are enumerated at each pass.</param>
    /// <param name="startTime">The UTC of day 0, if there is one.</param>
    public static RunOutput Of(BeltGrid grid, IEnumerable<PsdSnapshot> snapshots, DateTime? startTime = null)
    {
        IEnumerable<Snapshot> outputs = Checked(snapshots, grid.Shape.Nodes);
        return new(new SequenceRun(new Place("in memory"), StoredGrid.Of(grid), outputs) { StartTime = startTime });
    }

    /// <summary>Each output in turn, from the initial state on.</summary>
    public IEnumerable<PsdSnapshot> Snapshots() => Stored.Snapshots().Select(now => new PsdSnapshot(now.Day, now.Psd));

    /// <summary>A channel's flux at each output; NaN when it lies off the grid.</summary>
    public IEnumerable<(double Day, double Flux)> Flux(Channel channel)
    {
        Detector detector = Grid.DetectorOf(channel);
        return Stored.Snapshots().Select(now => (now.Day, detector.Flux(now.Psd)));
    }

    /// <summary>Makes one pass, and keeps all of its outputs.</summary>
    public RunOutput InMemory()
    {
        Snapshot[] kept = [.. Stored.Snapshots().Select(now => now with { Psd = [.. now.Psd] })];
        return new(new SequenceRun(Stored.Place, Stored.Grid, kept, Stored.Settings) { StartTime = StartTime });
    }

    /// <summary>Writes the run as <c>verb export</c> does: whole as .h5 or .mat, or a slice of it as .csv.</summary>
    /// <exception cref="InputException">The path cannot take the file, or the choice misses the run.</exception>
    public void Export(string path, ExportChoice? choice = null) => RunExport.Write(Stored, path, choice ?? new());

    private static IEnumerable<Snapshot> Stepped(
        Problem problem,
        Schedule schedule,
        int threads,
        CancellationToken cancellation)
    {
        using var solver = new Solver(problem, threads);
        double[] psd = solver.State.ToArray();
        yield return new Snapshot(solver.Day, psd);
        for (int step = schedule.FirstStep; step <= schedule.LastStep; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            solver.Step(schedule.StepDays, schedule.DayOf(step));
            if (schedule.IsOutput(step))
            {
                solver.State.CopyTo(psd);
                yield return new Snapshot(solver.Day, psd);
            }
        }
    }

    private static IEnumerable<Snapshot> Checked(IEnumerable<PsdSnapshot> snapshots, int nodes)
    {
        double[] psd = new double[nodes];
        double before = double.NegativeInfinity;
        foreach (PsdSnapshot now in snapshots)
        {
            if (now.Psd.Length != nodes || !(now.Day > before))
            {
                throw new ArgumentException(
                    $"Expected {nodes} values after day {before}, found {now.Psd.Length} on day {now.Day}.",
                    nameof(snapshots));
            }

            now.Psd.CopyTo(psd);
            before = now.Day;
            yield return new Snapshot(now.Day, psd);
        }
    }
}
