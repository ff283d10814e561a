using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Matrices;
using Verb.Formats.Text;
using Verb.Formats.Verb4D;
using Verb.Grid;

namespace Verb.Cases.Verb4D;

/// <summary>
/// What every part of a VERB-4D case is built from: its settings, schedule and grid, and its matrices by name. Threads
/// may read at once.
/// </summary>
internal sealed class FolderInput
{
    private readonly IniEntry directory;

    /// <summary><paramref name="admit"/> hears the size of the grid before its nodes are read.</summary>
    public FolderInput(Settings settings, InputFolder folder, Action<Shape, Schedule, Place> admit)
    {
        Settings = settings;
        Folder = folder;
        directory = settings.Get(FolderKeys.InputFolder);
        Schedule = ScheduleOf(settings);
        void Admit(Shape shape, Place place)
        {
            GridPlace = new Place(place.File);
            admit(shape, Schedule, place);
        }

        Grid =
            FolderGridReader.Read(TryFind, Admit)
            ?? throw directory.Error("cannot find grid.plt in this folder, or grid.pltb or grid.mat");
    }

    public Settings Settings { get; }

    public InputFolder Folder { get; }

    public Schedule Schedule { get; }

    public FolderGrid Grid { get; }

    public Place GridPlace { get; private set; } = Place.CommandLine;

    public Shape Shape => Grid.Shape;

    /// <summary>A field without terms.</summary>
    public UpdatableMatrix Zero => new(Shape.Nodes, []);

    /// <summary>
    /// Whether VERB-4D would take its convection step, which needs more than three nodes along P or R.
    /// </summary>
    public bool MayConvect => Settings.Get(FolderKeys.Convection) && (Shape.Sectors > 3 || Shape.Ls > 3);

    public bool HasRadial => Settings.Get(FolderKeys.Radial) && Shape.Ls >= 3;

    /// <summary>VERB-4D has no local step along one axis alone.</summary>
    public bool HasLocal => Settings.Get(FolderKeys.Local) && Shape.Energies >= 3 && Shape.Angles >= 3;

    public static Schedule ScheduleOf(Settings settings)
    {
        double step = settings.Get(FolderKeys.StepDays);
        double stepsPerOutput = Math.Round(settings.Get(FolderKeys.OutputDays) / step, MidpointRounding.AwayFromZero);
        return new Schedule(
            step,
            Schedule.CountSteps(settings.Get(FolderKeys.TotalDays), step, settings.Entry(FolderKeys.TotalDays)),
            (int)Math.Clamp(stepsPerOutput, 1, int.MaxValue),
            settings.Get(FolderKeys.FirstDay),
            settings.Get(FolderKeys.FirstStep));
    }

    /// <summary>A file of the input folder.</summary>
    public string? TryFind(string name) => Folder.TryFind(Path.Combine(directory.Value, name), directory.Place);

    public string Find(string name, string alternatives) =>
        TryFind(name)
        ?? throw directory.Error($"cannot find {name} in this folder{(alternatives == "" ? "" : $", {alternatives}")}");

    /// <summary>NAME.tab, or else NAME.plt, NAME.pltb or NAME.mat, whichever io_method prefers.</summary>
    public string? TryFindMatrix(string name)
    {
        string[] extensions = [".tab", FolderOutput.ExtensionOf(FolderKeys.FormIn(Settings)), ".plt", ".pltb", ".mat"];
        return extensions.Select(extension => TryFind(name + extension)).FirstOrDefault(path => path is not null);
    }

    public string FindMatrix(string name) =>
        TryFindMatrix(name) ?? Find($"{name}.tab", $"nor {name}.plt, .pltb or .mat; an empty .tab means zero");

    /// <summary>The matrix of a name, on the whole grid unless a layout is given.</summary>
    public UpdatableMatrix Matrix(string name, Quantity quantity, MatrixLayout? layout = null) =>
        Read(FindMatrix(name), quantity, layout);

    public UpdatableMatrix Read(string path, Quantity quantity, MatrixLayout? layout = null)
    {
        if (path.EndsWith(".tab", StringComparison.OrdinalIgnoreCase))
        {
            foreach ((_, Place place) in LineReader.Lines(path).Where(line => line.Text.TrimStart().IndexOf('#') > 0))
            {
                Folder.Log.LogWarning(
                    "{Place}: this term counts, though VERB-4D skips any line with a # in it; move the comment to a "
                        + "line of its own",
                    place);
            }
        }

        return ReaderOf(layout ?? Grid.Layout, quantity).Read(path);
    }

    /// <summary>The binary file wins, then text. Values may be negative, as in the output of an earlier run.</summary>
    public double[] InitialPsd()
    {
        string name = Settings.Get(FolderKeys.InitialPsd).Value;
        string? path = TryFind($"{name}.pltb") ?? TryFind($"{name}.plt") ?? TryFind($"{name}.mat");
        return ReaderOf(Grid.Layout, Quantity.Finite).ReadInitial(path ?? Find($"{name}.plt", "nor its .pltb or .mat"));
    }

    private MatrixReader ReaderOf(MatrixLayout layout, Quantity quantity) =>
        new(layout, quantity, Folder, Schedule.Period with { ExactFromDay = Schedule.OriginDay });
}
