using Verb.Boundary;
using Verb.Cases.Belt.Driving;
using Verb.Cases.Resuming;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Matrices;
using Verb.Grid;

namespace Verb.Cases.Belt;

/// <summary>
/// What every part of a Parameters.ini case is built from: its settings and files, its schedule, its grid and its
/// drivers.
/// </summary>
internal sealed class BeltInput
{
    public const int LAxis = 0;
    public const int EnergyAxis = 1;
    public const int AngleAxis = 2;

    /// <summary>A forecast gives the <paramref name="indices"/> that stand in for those of the case's files.</summary>
    public BeltInput(Settings settings, InputFolder folder, IndexSet? indices = null)
        : this(settings, folder, ScheduleOf(settings), GridSetup.Read(settings), indices) { }

    public BeltInput(Settings settings, InputFolder folder, Schedule schedule, BeltGrid grid, IndexSet? indices)
    {
        Settings = settings;
        Folder = folder;
        Schedule = schedule;
        Grid = grid;
        History = new InputHistory(schedule);
        var files = new DriverFiles(settings, folder, schedule, History, indices);
        Drivers = new Drivers(settings, files, schedule, folder.Log);
        Interpolation = new Interpolation(settings.Get(MethodKeys.Cubic), settings.Get(MethodKeys.Logarithmic));
        Local = LayoutOf(Grid, radial: false);
        Radial = LayoutOf(Grid, radial: true);
    }

    public Settings Settings { get; }

    public InputFolder Folder { get; }

    public Schedule Schedule { get; }

    public BeltGrid Grid { get; }

    public Shape Shape => Grid.Shape;

    public Drivers Drivers { get; }

    public InputHistory History { get; }

    /// <summary>The outer boundary once it has been read, if it is a reservoir.</summary>
    public Calibrated.ReservoirBoundary? Reservoir { get; set; }

    public Interpolation Interpolation { get; }

    /// <summary>The local grid, as a matrix file must match it.</summary>
    public MatrixLayout Local { get; }

    public MatrixLayout Radial { get; }

    public static Schedule ScheduleOf(Settings settings)
    {
        double stepDays = settings.Get(RunKeys.StepHours) / 24;
        return new Schedule(
            stepDays,
            Schedule.CountSteps(settings.Get(RunKeys.Days), stepDays, settings.Entry(RunKeys.Days)),
            settings.Get(OutputKeys.Every))
        {
            StartTime = settings.Has(RunKeys.StartTime) ? settings.Get(RunKeys.StartTime) : null,
        };
    }

    public MatrixReader ReaderOf(MatrixLayout layout, Quantity quantity) =>
        new(layout, quantity, Folder, Schedule.Period);

    public string FileOf(Key<IniEntry> key) => Folder.Find(Settings.Get(key));

    /// <summary>The matrix on the local grid that a key names; null when it names none.</summary>
    public UpdatableMatrix? LocalMatrix(Key<IniEntry> key, Quantity quantity) =>
        Settings.Has(key) ? ReaderOf(Local, quantity).Read(FileOf(key)) : null;

    /// <summary>Names the first of these keys that is given, since it does nothing in this case.</summary>
    public void WarnOfNoEffect(Key[] keys, string needed) => Drivers.WarnOfNoEffect(keys, needed);

    /// <summary>The shells below a moving L.</summary>
    public AxisLimit Below(Func<double, double> l) =>
        new(Local.CoordinateOf(LAxis), null, day => Math.BitDecrement(l(day)));

    /// <summary>The shells at and beyond a moving L.</summary>
    public AxisLimit From(Func<double, double> l) => new(Local.CoordinateOf(LAxis), l, null);

    /// <summary>The sum of some terms; null when there are none.</summary>
    public UpdatableMatrix? Sum(IEnumerable<MatrixTerm> terms) =>
        new UpdatableMatrix(Shape.Nodes, terms) is { Terms.Length: > 0 } sum ? sum : null;

    /// <summary>
    /// The tolerance lets through coordinates that were written with five digits, or with six decimals.
    /// </summary>
    private MatrixLayout LayoutOf(BeltGrid grid, bool radial)
    {
        Func<int, int, int, double> pc = radial ? grid.RadialPc : grid.LocalPc;
        int perShell = Shape.NodesPerShell;
        int angles = Shape.Angles;
        return new MatrixLayout(
            (1e-4, 1e-6),
            new MatrixAxis("L", Shape.Ls, node => grid.L[node / perShell])
            {
                ForLimits = () => new Coordinate(new FixedData(grid.L.ToArray()), perShell),
            },
            new MatrixAxis(
                "energy",
                Shape.Energies,
                node => Dipole.Energy(pc(node / perShell, node % perShell / angles, node % angles))),
            new MatrixAxis("angle", angles, node => grid.AngleRadians(node / perShell, node % angles)))
        {
            Alternatives = OtherSpacings.Of(Settings).Select(other => (other.Advice, LayoutOf(other.Grid, radial))),
        };
    }
}
