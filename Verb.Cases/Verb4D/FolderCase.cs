using Verb.Cases.Belt;
using Verb.Cases.Observers;
using Verb.Cases.Running;
using Verb.Diffusion;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Verb4D;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Cases.Verb4D;

/// <summary>A VERB-4D case folder: one grid, and every coefficient from a file.</summary>
internal sealed class FolderCase : Case
{
    private readonly FolderInput input;
    private readonly Settings faceTypes;
    private readonly Problem problem;

    /// <summary>As in VERB-4D, the overrides reach BC.ini too.</summary>
    public FolderCase(string path, IReadOnlyList<IniEntry> overrides, InputFolder inputs, Placement? placement = null)
        : base(new Settings(path, FolderKeys.Table, overrides.Where(entry => !IsFaceType(entry)), inputs.Log), inputs)
    {
        input = new FolderInput(
            Settings,
            inputs,
            (shape, schedule, gridAt) =>
                Admit(
                    new SolverMemory(
                        shape,
                        Method,
                        Settings.Get(FolderKeys.Radial) && shape.Ls >= 3,
                        Settings.Get(FolderKeys.Local)),
                    DiskBytesOf(Settings, shape, schedule),
                    gridAt,
                    placement));
        string faceFile = Settings.Has(FolderKeys.FaceFile)
            ? inputs.Find(Settings.Get(FolderKeys.FaceFile))
            : input.Find("BC.ini", "");
        faceTypes = new Settings(faceFile, FaceTypeKeys.Table, overrides.Where(IsFaceType), inputs.Log);

        // The local files are half of all, so they are read beside the others.
        var terms = new TermsSetup(input, faceTypes);
        var drifts = new ConvectionSetup(input, terms);
        Task<LocalTerms?> local = Task.Run(terms.Local);
        try
        {
            Mesh mesh = MeshSetup.Read(input);
            problem = new Problem(mesh, input.InitialPsd())
            {
                Convection = drifts.Convection(),
                Saturation = drifts.Saturation(),
                Radial = terms.Radial(mesh.L),
                Local = local.GetAwaiter().GetResult(),
                Method = Method,
                Tolerance = Settings.Get(FolderKeys.Tolerance),
                Floor = Settings.Get(FolderKeys.Positive) ? BeltCase.Floor : null,
                FloorBetweenStages = true,
                StartDay = Schedule.StartDay,
            };
        }
        finally
        {
            Task.WaitAny(local);
        }

        if (problem.Convection is { } convection)
        {
            long bytes = SolverMemory.OfConvection(Shape, convection, placement?.Threads ?? DefaultThreads);
            inputs.Memory.Reserve(bytes, input.GridPlace, $"convection on {Shape} nodes");
        }
    }

    [Experimental("VerbInternal")]
    public override IEnumerable<(Key Key, IniEntry Entry)> Resolved => Settings.Resolved.Concat(faceTypes.Resolved);

    [Experimental("VerbInternal")]
    public override IEnumerable<string> SettingsFiles => [Settings.Path, faceTypes.Path];

    public override double DiskBytes => DiskBytesOf(Settings, Shape, Schedule);

    [Experimental("VerbInternal")]
    public override IEnumerable<CasePart> Parts => [new(FolderKeys.FaceFile, faceTypes)];

    public override Schedule Schedule => input.Schedule;

    public override Shape Shape => input.Shape;

    public override int? MaxThreads => Settings.Has(FolderKeys.Threads) ? Settings.Get(FolderKeys.Threads) : null;

    public override string OutputFolder => OutputFolderOf(Settings, Inputs);

    private protected override IEnumerable<string> Physics
    {
        get
        {
            string?[] stages =
            [
                problem.Mesh.L.IsConstant ? null : "remapping",
                problem.Saturation is null ? null : "saturation",
                problem.Convection is null ? null : "convection",
                problem.Convection?.Drag is null ? null : "Coulomb drag",
                problem.Radial is null ? null : "radial diffusion",
                problem.Local is null ? null : "local diffusion",
            ];
            string list = string.Join(", ", stages.OfType<string>().DefaultIfEmpty("none"));
            string solver = problem.Method == Method.Positive ? "positive method" : "exact block solver";
            yield return $"Stages of this VERB-4D folder: {list}";
            yield return $"Solver: the {solver} serves inversion_method = {Settings.Entry(FolderKeys.Inversion).Value}";
            if (problem.Convection is { } convection)
            {
                yield return convection.Method == ConvectionMethod.Original
                    ? "Convection: VERB-4D's scheme; convection_method = conservative is more accurate and faster"
                    : "Convection: the conservative scheme";
            }
        }
    }

    private Method Method => MethodOf(Settings);

    public static Method MethodOf(Settings settings) =>
        settings.Get(FolderKeys.Inversion) == InversionName.Positive ? Method.Positive : Method.BlockLeftRight;

    public static string OutputFolderOf(Settings settings, InputFolder inputs) =>
        settings.Get(FolderKeys.OutputFolder) is var entry && entry.Place == Place.CommandLine
            ? entry.Value
            : Path.GetFullPath(entry.Value.Replace('\\', '/'), inputs.Root);

    /// <summary>As text or .mat, PSD0 has five numbers a node.</summary>
    public static double DiskBytesOf(Settings settings, Shape shape, Schedule schedule)
    {
        static double PerNumber(FileForm form) => form == FileForm.Text ? DiskSpace.BytesPerNumber : sizeof(double);
        FileForm initialForm = settings.Get(FolderKeys.InitialForm);
        double initial = (initialForm == FileForm.Binary ? 1 : 5) * PerNumber(initialForm);
        double each = PerNumber(FolderKeys.FormIn(settings));
        return DiskSpace.Common(shape.Nodes, schedule) + shape.Nodes * (initial + each * schedule.Outputs);
    }

    /// <summary>
    /// A case is of this kind when its .ini file has time_total, or else has keys of this kind and none that only
    /// Parameters.ini has.
    /// </summary>
    public static bool Recognises(string path)
    {
        (Key? Own, Key? Belt)[] keys =
        [
            .. IniFile
                .Read(path)
                .Select(entry => (FolderKeys.Table.Find(entry.Key), ParameterKeys.Table.Find(entry.Key))),
        ];
        return keys.Any(key => key.Own == FolderKeys.TotalDays)
            || (keys.Any(key => key is (not null, null)) && !keys.Any(key => key is (null, not null)));
    }

    internal override Problem Build(int threads, ProgressReport progress) => problem;

    internal override IEnumerable<IObserver> Writers(string folder) =>
        [new FolderOutputObserver(new FolderOutput(folder, input.Grid.Layout), Schedule, Settings)];

    private static bool IsFaceType(IniEntry entry) => FaceTypeKeys.Table.Find(entry.Key) is not null;
}
