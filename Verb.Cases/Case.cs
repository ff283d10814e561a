using Microsoft.Extensions.Logging;
using Verb.Cases.Belt;
using Verb.Cases.Running;
using Verb.Cases.Verb4D;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Cases;

/// <summary>
/// A case whose files have all been read and checked. Loading writes nothing and computes no wave table, so whatever is
/// wrong with the input is known before any output is touched. A case serves one run.
/// </summary>
internal abstract class Case(Settings settings, InputFolder inputs)
{
    public Settings Settings { get; } = settings;

    public InputFolder Inputs { get; } = inputs.BasedAsIn(settings);

    /// <summary>The other .ini files that the case reads.</summary>
    public abstract IEnumerable<CasePart> Parts { get; }

    /// <summary>Every key that has a value, given or by default.</summary>
    public virtual IEnumerable<(Key Key, IniEntry Entry)> Resolved => Settings.Resolved;

    public abstract Schedule Schedule { get; }

    public abstract Shape Shape { get; }

    /// <summary>The most threads that the case asks for; null for no limit.</summary>
    public abstract int? MaxThreads { get; }

    /// <summary>The threads of a run unless the user says otherwise.</summary>
    public int DefaultThreads => Math.Min(MaxThreads ?? int.MaxValue, Environment.ProcessorCount);

    /// <summary>Where the output goes unless the user says otherwise.</summary>
    public abstract string OutputFolder { get; }

    /// <summary>The .ini files whose keys are in <see cref="Resolved"/>.</summary>
    public virtual IEnumerable<string> SettingsFiles => [Settings.Path];

    /// <summary>Null when only a request to stop writes a checkpoint.</summary>
    public double? CheckpointSeconds => Settings.Get(RunKeys.CheckpointSeconds);

    /// <summary>About the most memory that the run will hold.</summary>
    public long MemoryBytes => Inputs.Memory.Bytes;

    /// <summary>About the size of the output folder at the end.</summary>
    public abstract double DiskBytes { get; }

    /// <summary>A few lines on what will be run.</summary>
    public IEnumerable<string> Summary =>
        [$"Case: {new Place(Settings.Path)}", $"Grid: {Shape} nodes", $"Time: {Schedule}", .. Physics];

    protected abstract IEnumerable<string> Physics { get; }

    /// <summary>
    /// Loads an .ini file, or the one in a folder. Overrides beat the file. Without a placement, the disk is not
    /// checked until the run.
    /// </summary>
    public static Case Load(string path, IReadOnlyList<IniEntry> overrides, ILogger log, Placement? placement = null)
    {
        string file = CaseFile.Find(path);
        var inputs = new InputFolder(Path.GetDirectoryName(file)!, log);
        inputs.Find(file, Place.CommandLine);
        Case loaded = FolderCase.Recognises(file)
            ? new FolderCase(file, overrides, inputs, placement)
            : new BeltCase(file, overrides, inputs, placement);
        if (loaded.Schedule is { Steps: > 0 } schedule && !schedule.IsOutput(schedule.LastStep))
        {
            log.LogWarning(
                "{Place}: the last state is not written, since the run ends at step {Last} and outputs come every "
                    + "{Every} steps",
                new Place(file),
                schedule.LastStep,
                schedule.OutputEvery);
        }

        return loaded;
    }

    /// <summary>The problem, with any coefficients that have to be computed.</summary>
    public abstract Problem Build(int threads, ProgressReport progress);

    /// <summary>
    /// The observers that write this kind of case's files. They touch nothing until they are started.
    /// </summary>
    public abstract IEnumerable<IObserver> Writers(string folder);

    /// <summary>
    /// Refuses a grid that will not fit, as soon as its size is known. Its thread count is filled in here.
    /// </summary>
    protected void Admit(SolverMemory solver, double diskBytes, Place gridAt, Placement? placement)
    {
        if (solver.Shape.NodesPerShell > Limits.NodesPerShell)
        {
            throw gridAt.Error(
                $"a shell of {solver.Shape.Energies} x {solver.Shape.Angles} nodes is past the limit of "
                    + $"{Limits.NodesPerShell}");
        }

        int threads = placement?.Threads ?? DefaultThreads;
        Inputs.Memory.Reserve((solver with { Threads = threads }).Bytes, gridAt, $"a grid of {solver.Shape} nodes");
        if (placement is { ChecksDisk: true })
        {
            DiskSpace.Require(placement.Folder ?? OutputFolder, diskBytes);
        }

        if (placement is { Rehearses: true } && threads > 1 && solver.Shape.Shells > 1)
        {
            Task.Run(() => Simulation.Stepping.Rehearsal.Run(solver.Method, solver.Shape.Shells));
        }
    }
}
