using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Cases.Assimilation;
using Verb.Cases.Belt.Driving;
using Verb.Cases.Belt.Initial;
using Verb.Cases.Observers;
using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Diffusion;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Cases.Belt;

/// <summary>A Parameters.ini case: a belt in a dipole field.</summary>
internal sealed class BeltCase : Case
{
    /// <summary>The least PSD of the classic methods, and of every output, as in the original.</summary>
    public const double Floor = 1e-21;

    /// <summary>The fields of the mesh, the initial state, DLL, the losses and the source.</summary>
    private const int OwnFields = 8;

    /// <summary>A wave's three coefficients, with their copies while they are computed.</summary>
    private const int FieldsPerWave = 6;

    /// <summary>The filter's two fields, their copies for a checkpoint, and the momenta.</summary>
    private const int FilterFields = 5;

    private readonly Lifetimes lifetimes;
    private readonly RadialTerms? radial;
    private readonly LocalTerms local;
    private readonly WaveSetup waves;
    private readonly double[] initialPsd;
    private readonly Func<double, double> bf;
    private readonly int? issueStep;
    private readonly ScriptOutput scripts;

    public BeltCase(
        string path,
        IEnumerable<IniEntry> overrides,
        InputFolder inputs,
        Placement? placement = null,
        ForecastInput? forecast = null)
        : base(new Settings(path, ParameterKeys.Table, overrides, inputs.Log), inputs)
    {
        Shape shape = GridSetup.ShapeOf(Settings);
        Place gridAt = Settings.Entry(GridKeys.L.Size).Place;
        DiskBytes = DiskBytesOf(shape, BeltInput.ScheduleOf(Settings));
        bool couples =
            Settings.Get(LocalKeys.UseEnergy)
            && shape.Energies > 1
            && Array.Exists<Key>([LocalKeys.Wave, LocalKeys.Dpp, LocalKeys.Dpa], Settings.Has);
        Admit(
            new SolverMemory(shape, Method, Settings.Get(RadialKeys.Use) && shape.Ls > 1, couples),
            DiskBytes,
            gridAt,
            placement);
        inputs.Memory.Reserve(
            (long)sizeof(double) * shape.Nodes * (OwnFields + FieldsPerWave * Settings.All(LocalKeys.Wave).Count()),
            gridAt,
            $"a grid of {shape} nodes");
        Input = new BeltInput(Settings, inputs, forecast?.Indices);
        issueStep = forecast?.IssueStep;
        lifetimes = new Lifetimes(Input);
        Boundaries? shells =
            Settings.Get(RadialKeys.Use) && Shape.Ls > 1 ? BoundarySetup.Read(Input, BeltInput.LAxis) : null;
        initialPsd = InitialPsd.Read(Input, shells?.Upper);
        bf = OuterFactor.Read(Input, shells?.Upper, initialPsd);
        radial = shells is null
            ? null
            : new RadialTerms(DllSetup.Read(Input), shells with { Upper = shells.Upper.Times(bf) })
            {
                Loss = Input.Sum(lifetimes.Uniform),
            };
        local = LocalSetup.Read(Input, [.. lifetimes.ByEnergy, .. radial is null ? lifetimes.Uniform : []]);
        waves = new WaveSetup(Input, needed: local.Energy is not null || local.Angle is not null);
        if (Settings.Has(AssimilationKeys.Observations))
        {
            inputs.Memory.Reserve((long)sizeof(double) * shape.Nodes * FilterFields, gridAt, "the filter");
        }
        else
        {
            Input.WarnOfNoEffect(AssimilationKeys.Errors, AssimilationKeys.Observations.Name);
        }

        if (forecast is null)
        {
            Input.WarnOfNoEffect([AssimilationKeys.KpForecast], "the command verb forecast");
        }

        if (forecast is not null || Settings.Has(AssimilationKeys.Observations))
        {
            Observations = forecast?.Observations ?? new ObservationSet(Input, issueStep);
        }

        scripts = new ScriptOutput(Input, OutputFolder);
        DiskBytes += scripts.DiskBytes;
        Input.Drivers.Ranges.Warn(new Place(path), inputs.Log);
        if (Method is Method.SplitCentral or Method.SplitLeftRight
            && local.Dpa is { } mixed
            && (mixed.Terms.Length > 0 || Array.Exists(waves.Sources, wave => wave.HasDpa)))
        {
            inputs.Log.LogWarning(
                "{Place}: a split method takes the mixed terms explicitly, and at an hour's step can be wrong by "
                    + "powers of ten; compare with AM_Positive",
                Settings.Entry(MethodKeys.Method).Place);
        }
    }

    public BeltInput Input { get; }

    /// <summary>Null when nothing is assimilated. A forecast needs the filter even without any.</summary>
    public ObservationSet? Observations { get; }

    public bool HasRadialDiffusion => radial is not null;

    internal override bool Assimilates => Observations is not null;

    internal override InputHistory History => Input.History;

    internal override int LastKnownStep => issueStep ?? Schedule.LastStep;

    [Experimental("VerbInternal")]
    public override IEnumerable<CasePart> Parts =>
        waves.Sources.Select(wave => new CasePart(
            LocalKeys.Wave,
            wave.Settings,
            (Formats.Waves.WaveKeys.WaveType.Name, wave.Label)));

    [Experimental("VerbInternal")]
    public override IEnumerable<(Key Key, IniEntry Entry)> Resolved =>
        Settings.Resolved.Concat(waves.Overrides.Resolved);

    public override Schedule Schedule => Input.Schedule;

    public override Shape Shape => Input.Shape;

    public override int? MaxThreads => Settings.Has(RunKeys.Threads) ? Settings.Get(RunKeys.Threads) : null;

    public override string OutputFolder => Path.Combine(Inputs.Root, "Output");

    public override double DiskBytes { get; }

    private protected override IEnumerable<string> Physics
    {
        get
        {
            (double minKp, double maxKp) = Input.Drivers.Kp.Range(Schedule.StartDay, Schedule.EndDay);
            string?[] terms =
            [
                radial is null ? null : "radial",
                local.Dpp is null ? null : "energy",
                local.Daa is null ? null : "pitch angle",
                local.Dpa is null ? null : "mixed",
            ];
            yield return $"Kp: {minKp:0.##}{(maxKp > minKp ? $" to {maxKp:0.##}" : "")}";
            yield return $"Diffusion: {string.Join(", ", terms.OfType<string>().DefaultIfEmpty("none"))}; {Settings.Entry(MethodKeys.Method).Value}";
            yield return $"Waves: {string.Join(", ", waves.Sources.Select(wave => wave.Label).DefaultIfEmpty("none"))}";
            if (Observations is not null)
            {
                yield return $"Observations: {Observations.Count} to assimilate";
            }

            if (Array.Exists(MethodKeys.Solver, Settings.Has))
            {
                yield return "Solver: one exact solver serves every solutionMethod, so that key and the SOL_ keys have no effect";
            }

            foreach (Key idle in ScriptKeys.WithoutEffect.Where(Settings.Has))
            {
                yield return $"Without effect: {idle.Name}";
            }
        }
    }

    private Method Method =>
        Settings.Get(MethodKeys.Method) switch
        {
            MethodName.BlockCentral => Method.BlockCentral,
            MethodName.SplitLeftRight => Method.SplitLeftRight,
            MethodName.SplitCentral => Method.SplitCentral,
            MethodName.BlockLeftRight => Method.BlockLeftRight,
            MethodName.Positive => Method.Positive,
            var name => throw new InvalidOperationException($"The method {name} has no solver."),
        };

    /// <summary>Raises each value to <see cref="Floor"/>, in place.</summary>
    public static double[] Floored(double[] psd)
    {
        foreach (ref double value in psd.AsSpan())
        {
            value = value < Floor ? Floor : value;
        }

        return psd;
    }

    internal override Problem Build(int threads, ProgressReport progress)
    {
        var problem = new Problem(Input.Grid, initialPsd)
        {
            Radial = radial,
            Local = waves.AddTo(local, threads, progress),
            Method = Method,
            Tolerance = Settings.Get(MethodKeys.Tolerance),
            Floor = Settings.Get(MethodKeys.Method) == MethodName.Positive ? null : Floor,
            Interpolation = Input.Interpolation,
        };
        if (Observations is null)
        {
            return problem;
        }

        var errors = new ObservationErrors(Settings);
        var model = ErrorModel.Read(Settings);
        return problem.WithStage(
            AnalysisStage.Name,
            () => new AnalysisStage(Observations, errors, model, Schedule) { LastStep = LastKnownStep });
    }

    internal override IEnumerable<IObserver> Writers(string folder) =>
        [
            Settings.Get(OutputKeys.Format) == OutputFormat.Text
                ? new PsdFileObserver(folder, Schedule, Shape)
                : new Hdf5Observer(
                    folder,
                    Schedule,
                    new(
                        Formats.Stored.StoredGrid.Of(Input.Grid),
                        Schedule.StartTime,
                        new RunRecord(this, folder).ToString(),
                        RunRecord.Version),
                    Input.Drivers),
            new GridFilesObserver(folder, Input.Grid, Schedule.StartTime, Settings.Has(ScriptKeys.SolveMatrix)),
            new DriverFileObserver(
                folder,
                Schedule,
                [
                    new("Kp", Input.Drivers.Kp.At),
                    new("Boundary_fluxes", bf),
                    new("Lpp", Input.Drivers.Lpp),
                    new("tau", lifetimes.OutsideDays),
                    .. waves.Columns,
                ]),
            .. scripts.Writers(folder),
        ];

    private double DiskBytesOf(Shape shape, Schedule schedule) =>
        DiskSpace.Common(shape.Nodes, schedule)
        + GridFilesObserver.Bytes(shape, Settings.Has(ScriptKeys.SolveMatrix))
        + (
            Settings.Get(OutputKeys.Format) == OutputFormat.Text
                ? (double)DiskSpace.BytesPerNumber * shape.Nodes * schedule.Outputs
                : Hdf5Observer.Bytes(shape.Nodes, schedule.Outputs));
}
