using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Cases.Belt;
using Verb.Cases.Logging;
using Verb.Cases.Resuming;
using Verb.Cases.RingCurrent;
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
/// wrong with the input is known before any output is touched. A case serves any number of runs, also at once.
/// </summary>
[SuppressMessage("Naming", "CA1716", Justification = "It is the field's word; only Visual Basic reserves it.")]
public abstract class Case
{
    private protected Case(Settings settings, InputFolder inputs)
    {
        Settings = settings;
        Inputs = inputs.BasedAsIn(settings);
    }

    /// <summary>The steps, the outputs and the start time.</summary>
    public abstract Schedule Schedule { get; }

    /// <summary>The node counts.</summary>
    public abstract Shape Shape { get; }

    /// <summary>The grid of a Parameters.ini case. A VERB-4D folder has none of this kind, and gives null.</summary>
    public BeltGrid? Grid => (this as BeltCase)?.Input.Grid;

    /// <summary>Where the output goes unless the user says otherwise.</summary>
    public abstract string OutputFolder { get; }

    /// <summary>The most threads that the case asks for; null for no limit.</summary>
    public abstract int? MaxThreads { get; }

    /// <summary>About the most memory that a run will hold.</summary>
    public long MemoryBytes => Inputs.Memory.Bytes;

    /// <summary>About the size of the output folder at the end.</summary>
    public abstract double DiskBytes { get; }

    /// <summary>A few lines on what will be run.</summary>
    public IEnumerable<string> Summary =>
        [$"Case: {new Place(Settings.Path)}", $"Grid: {Shape} nodes", $"Time: {Schedule}", .. Physics];

    /// <summary>Every key that has a value, given or by default. A key that accumulates comes once a value.</summary>
    public IEnumerable<KeyValuePair<string, string>> Keys =>
        Resolved.Select(setting => KeyValuePair.Create(setting.Key.Name, setting.Entry.Value));

    [Experimental("VerbInternal")]
    public Settings Settings { get; }

    [Experimental("VerbInternal")]
    public InputFolder Inputs { get; }

    /// <summary>The other .ini files that the case reads.</summary>
    [Experimental("VerbInternal")]
    public abstract IEnumerable<CasePart> Parts { get; }

    /// <summary><see cref="Keys"/>, with the place of each value.</summary>
    [Experimental("VerbInternal")]
    public virtual IEnumerable<(Key Key, IniEntry Entry)> Resolved => Settings.Resolved;

    /// <summary>The .ini files whose keys are in <see cref="Resolved"/>.</summary>
    [Experimental("VerbInternal")]
    public virtual IEnumerable<string> SettingsFiles => [Settings.Path];

    /// <summary>What each step takes from the files that may grow.</summary>
    internal virtual InputHistory History => new(Schedule);

    /// <summary>The last step whose drivers are known: in a forecast, the one that ends at the time of issue.</summary>
    internal virtual int LastKnownStep => Schedule.LastStep;

    /// <summary>The threads of a run unless the user says otherwise.</summary>
    [Experimental("VerbInternal")]
    public int DefaultThreads => Math.Min(MaxThreads ?? int.MaxValue, Environment.ProcessorCount);

    /// <summary>Null when only a request to stop writes a checkpoint.</summary>
    internal double? CheckpointSeconds => Settings.Get(RunKeys.CheckpointSeconds);

    private protected abstract IEnumerable<string> Physics { get; }

    /// <summary>Reads and checks a case.</summary>
    /// <param name="path">An .ini file, or a folder with one.</param>
    /// <param name="overrides">Settings that beat those of the file, each as <c>key=value</c>.</param>
    /// <param name="log">Hears the warnings. Without one, an override of an unknown key is refused.</param>
    /// <exception cref="InputException">A file or an override is wrong.</exception>
    public static Case Load(string path, IEnumerable<string>? overrides = null, ILogger? log = null)
    {
        IniEntry[] entries = [.. (overrides ?? []).Select(IniFile.FromArgument)];
        if (log is null)
        {
            // Nobody would hear the warning, and a mistyped key would silently have no effect.
            new CaseKeys(CaseFile.Find(path)).RequireKnown(entries);
        }

        return Load(path, entries, log ?? NullLogger.Instance, placement: null);
    }

    /// <summary>
    /// The problem, for a <see cref="Solver"/>. Wave coefficients are computed or come from the cache.
    /// </summary>
    /// <param name="threads">For the coefficients; when 0, the case's own limit or else all cores.</param>
    /// <param name="progress">Hears how far the coefficients are.</param>
    /// <param name="cancellation">Ends their computation.</param>
    public Problem CreateProblem(
        int threads = 0,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(threads);
        cancellation.ThrowIfCancellationRequested();
        return Build(threads == 0 ? DefaultThreads : threads, RunProgress.To(progress), cancellation);
    }

    /// <summary>Runs the case as <c>verb run</c> does, but draws no picture. Returns the output folder.</summary>
    /// <param name="options">The folder, the threads, and whether to resume.</param>
    /// <param name="progress">Hears how far the coefficients and the steps are.</param>
    /// <param name="cancellation">Stops the run after its step, with a checkpoint from which it can resume.</param>
    /// <exception cref="OperationCanceledException">It was stopped before its end.</exception>
    /// <exception cref="SolverException">f is no longer a number, or has blown up.</exception>
    public string Run(
        RunOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= new RunOptions();
        ArgumentOutOfRangeException.ThrowIfNegative(options.Threads);
        cancellation.ThrowIfCancellationRequested();
        using var log = new RunLog(new CallersLog(Inputs.Log));
        var run = new CaseRun(this, log)
        {
            LogFile = log.File,
            Folder = options.Folder,
            Threads = options.Threads == 0 ? null : options.Threads,
            Resume = options.Resume,
            Stop = cancellation,
        };
        bool finished = run.Execute(RunProgress.To(progress));
        return finished ? run.OutputFolder : throw new OperationCanceledException(cancellation);
    }

    /// <summary>Without a placement, the disk is not checked until the run.</summary>
    [Experimental("VerbInternal")]
    public static Case Load(string path, IReadOnlyList<IniEntry> overrides, ILogger log, Placement? placement)
    {
        string file = CaseFile.Find(path);
        var inputs = new InputFolder(Path.GetDirectoryName(file)!, log);
        inputs.Find(file, Place.CommandLine);
        Case loaded =
            RingCurrentCase.Recognises(file) ? new RingCurrentCase(file, overrides, inputs, placement)
            : FolderCase.Recognises(file) ? new FolderCase(file, overrides, inputs, placement)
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
    internal abstract Problem Build(int threads, ProgressReport progress);

    /// <summary>As the other overload; each report of progress is a chance to stop.</summary>
    [Experimental("VerbInternal")]
    public Problem Build(int threads, ProgressReport progress, CancellationToken stop)
    {
        void Report(string task, double share)
        {
            stop.ThrowIfCancellationRequested();
            progress(task, share);
        }

        try
        {
            return Build(threads, Report);
        }
        catch (AggregateException) when (stop.IsCancellationRequested)
        {
            throw new OperationCanceledException(stop);
        }
    }

    /// <summary>
    /// The observers that write this kind of case's files. They touch nothing until they are started.
    /// </summary>
    internal abstract IEnumerable<IObserver> Writers(string folder);

    /// <summary>Whether the problem has the stage that takes in observations.</summary>
    internal virtual bool Assimilates => false;

    /// <summary>
    /// Refuses a grid that will not fit, as soon as its size is known. Its thread count is filled in here.
    /// </summary>
    private protected void Admit(SolverMemory solver, double diskBytes, Place gridAt, Placement? placement)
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

        if (placement is { WarmsUpKernels: true } && threads > 1 && solver.Shape.Shells > 1)
        {
            Task.Run(() => Simulation.Stepping.KernelWarmUp.Run(solver.Method, solver.Shape.Shells));
        }
    }
}
