using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Cases.Belt;
using Verb.Cases.Belt.Driving;
using Verb.Cases.Observers;
using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Cases.Verb4D;
using Verb.Diffusion;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Verb4D;
using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Cases.RingCurrent;

/// <summary>
/// A four-dimensional case for which Verb makes the grid and every matrix. Its output is that of VERB-4D.
/// </summary>
internal sealed class RingCurrentCase : Case
{
    /// <summary>The drifts, Jacobians, DLL, losses and the initial state.</summary>
    private const int OwnFields = 9;

    private readonly RingGrid grid;
    private readonly RingWaves waves;
    private readonly RingPhysics physics;
    private readonly ConvectionTerms convection;

    public RingCurrentCase(string path, IReadOnlyList<IniEntry> overrides, InputFolder inputs, Placement? placement)
        : base(new Settings(path, RingCurrentKeys.Table, overrides, inputs.Log), inputs)
    {
        var place = new Place(path);
        Schedule = FolderInput.ScheduleOf(Settings) with
        {
            StartTime = Settings.Has(RunKeys.StartTime) ? Settings.Get(RunKeys.StartTime) : null,
        };
        History = new InputHistory(Schedule);
        Shape = RingGrid.ShapeOf(Settings);
        if ((double)Shape.Shells * Shape.NodesPerShell > Limits.Nodes)
        {
            throw place.Error($"a grid of {Shape} nodes is past the limit of {Limits.Nodes}");
        }

        Admit(new SolverMemory(Shape, Method, HasRadial, HasLocal), DiskBytes, place, placement);
        long fields = OwnFields + 3 * Settings.All(LocalKeys.Wave).Count();
        inputs.Memory.Reserve(sizeof(double) * fields * Shape.Nodes, place, "the drifts and the waves");
        TimeSeries kp = Kp();
        grid = new RingGrid(Settings);
        waves = new RingWaves(Settings, inputs, grid, kp, HasLocal);
        physics = new RingPhysics(grid, kp);
        convection = physics.Convection(ConvectionSetup.MethodOf(Settings.Get(RingCurrentKeys.Scheme)));
        long bytes = SolverMemory.OfConvection(Shape, convection, placement?.Threads ?? DefaultThreads);
        inputs.Memory.Reserve(bytes, place, $"convection on {Shape} nodes");
        CheckGrid(kp);
    }

    public override Schedule Schedule { get; }

    public override Shape Shape { get; }

    public override string OutputFolder => FolderCase.OutputFolderOf(Settings, Inputs);

    public override int? MaxThreads => Settings.Has(FolderKeys.Threads) ? Settings.Get(FolderKeys.Threads) : null;

    public override double DiskBytes => FolderCase.DiskBytesOf(Settings, Shape, Schedule);

    [Experimental("VerbInternal")]
    public override IEnumerable<CasePart> Parts =>
        waves.Sources.Select(wave => new CasePart(LocalKeys.Wave, wave.Settings, (WaveKeys.WaveType.Name, wave.Label)));

    [Experimental("VerbInternal")]
    public override IEnumerable<(Key Key, IniEntry Entry)> Resolved =>
        Settings.Resolved.Concat(waves.Overrides.Resolved);

    internal override InputHistory History { get; }

    private protected override IEnumerable<string> Physics =>
        [
            $"Ring current: dipole and Volland-Stern drifts by the {Settings.Entry(RingCurrentKeys.Scheme).Value} "
                + "scheme",
            $"Radial diffusion: {(HasRadial ? "Brautigam and Albert" : "none")}",
            $"Waves: {string.Join(", ", waves.Sources.Select(wave => wave.Label).DefaultIfEmpty("none"))}",
        ];

    private bool HasRadial => Settings.Get(FolderKeys.Radial);

    private bool HasLocal => Settings.Get(FolderKeys.Local);

    /// <summary>VERB-4D's stencil is far from conservative on so coarse a grid, so the central one serves.</summary>
    private Method Method => FolderCase.MethodOf(Settings) == Method.Positive ? Method.Positive : Method.BlockCentral;

    /// <summary>A case is of this kind when its .ini file has both time_total and model = ring_current.</summary>
    public static bool Recognises(string path) =>
        FolderCase.Recognises(path)
        && IniFile
            .Read(path)
            .Exists(entry =>
                RingCurrentKeys.Table.Find(entry.Key) == RingCurrentKeys.Model
                && entry.Value.StartsWith("ring", StringComparison.OrdinalIgnoreCase));

    internal override Problem Build(int threads, ProgressReport progress) =>
        new(physics.Mesh, physics.InitialPsd(Settings.Get(RingCurrentKeys.StartsFilled)))
        {
            Convection = convection,
            Radial = HasRadial ? physics.Radial() : null,
            Local = HasLocal ? physics.Local(waves.Coefficients(Schedule, threads, progress)) : null,
            Method = Method,
            Tolerance = Settings.Get(FolderKeys.Tolerance),
            Floor = BeltCase.Floor,
            FloorBetweenStages = true,
        };

    internal override IEnumerable<IObserver> Writers(string folder) =>
        [new FolderOutputObserver(new FolderOutput(folder, grid.Folder.Layout), Schedule, Settings)];

    private TimeSeries Kp()
    {
        DriverKeySet keys = DriverKeys.Kp;
        if (!Settings.Has(keys.File))
        {
            return TimeSeries.Constant(Settings.Get(keys.Constant));
        }

        return Settings.Has(keys.Constant)
            ? throw Settings.Entry(keys.Constant).Error($"expected this or {keys.File.Name}, not both")
            : new DriverFiles(Settings, Inputs, Schedule, History, standIns: null).Kp(Settings.Get(keys.File));
    }

    /// <summary>The drifts are fastest at the highest Kp, so that is the only day to look at.</summary>
    private void CheckGrid(TimeSeries kp)
    {
        var place = new Place(Settings.Path);
        var oneStep = new Schedule(Schedule.StepDays, 1, 1);
        var highest = TimeSeries.Constant(kp.Range(Schedule.StartDay, Schedule.EndDay).Highest);
        ConvectionTerms fastest = new RingPhysics(grid, highest).Convection(convection.Method);
        DriftCheck.Velocity(fastest.VP, "VP", _ => fastest.SectorStep, place, grid.Folder, oneStep);
        DriftCheck.Velocity(fastest.VR, "VR", _ => fastest.ShellStep, place, grid.Folder, oneStep);

        // The last K is a boundary node, so the one before it has to lie in the loss cone.
        RingNode last = grid.Nodes[Shape.Index(Shape.Ls - 2, 0, Shape.Angles - 2)];
        if (waves.Sources.Length > 0 && last.AngleRadians >= Dipole.LossCone(last.R))
        {
            Inputs.Log.LogWarning(
                "{Place}: at R = {R:G3} the loss cone begins at K = {K:G3}, beyond the last cell, so the waves "
                    + "precipitate nothing there; raise grid.K.max",
                place,
                last.R,
                Dipole.K(last.R, Dipole.LossCone(last.R)));
        }
    }
}
