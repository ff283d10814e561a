using Verb.Formats;
using Verb.Modules.Fluid.Stepping;
using Verb.Modules.Fluid.Storage;

namespace Verb.Modules.Fluid;

/// <summary>A flow in time. Its results are the same, bit for bit, for any number of threads. Use it from one thread at a time.</summary>
public sealed class FluidSimulation
{
    private readonly Team team;
    private readonly Repairer repairer;
    private readonly Stepper stepper;
    private readonly Regridder regridder;
    private readonly Stirrer stirrer;

    /// <summary>Builds the mesh and the state at time 0.</summary>
    /// <param name="problem">The flow.</param>
    /// <param name="threads">Null for one a core.</param>
    /// <exception cref="ArgumentException">A setting is out of range, or at odds with another.</exception>
    /// <exception cref="InvalidDataException">The initial state is not physical.</exception>
    public FluidSimulation(FluidProblem problem, int? threads = null)
        : this(new Equations(Checked(problem)), threads, null)
    {
    }

    private FluidSimulation(Equations equations, int? threads, Mesh? mesh)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        (Equations, team, repairer) = (equations, new Team(equations, threads ?? Environment.ProcessorCount), new Repairer(equations));
        (stepper, regridder, stirrer) = (new Stepper(equations, team, repairer), new Regridder(equations, team, repairer), new Stirrer(equations, team));
        Mesh = mesh ?? regridder.Begin();
    }

    /// <summary>The time reached.</summary>
    public double Time { get; private set; }

    /// <summary>The steps taken.</summary>
    public long Steps { get; private set; }

    /// <summary>How often a cell was mended, for a density, pressure or radiation energy that was too small.</summary>
    public long Repairs => repairer.Count;

    /// <summary>The energy that the forcing has given.</summary>
    public double InjectedEnergy => stirrer.Injected;

    /// <summary>The present mesh in figures.</summary>
    public MeshStatistics Statistics => Mesh.Statistics;

    internal Equations Equations { get; }

    internal Mesh Mesh { get; private set; }

    /// <summary>Goes on from a file of <see cref="SaveRestart(string)"/>, exactly as the run that wrote it would have.</summary>
    /// <exception cref="InvalidDataException">The file is damaged, or of another mesh or other variables.</exception>
    public static FluidSimulation Restore(FluidProblem problem, string path, int? threads = null) => Restore(problem, path, threads, _ => { });

    /// <summary>Takes one step, which ends at <paramref name="until"/> at the latest, and returns its length.</summary>
    /// <exception cref="ArithmeticException">The solution has broken down. The simulation is then of no further use.</exception>
    public double Step(double until = double.PositiveInfinity)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(until, Time);
        try
        {
            (double step, double fastestSignal) = StepLimit.Of(Mesh, Equations, team);
            if (!(Time + step > Time))
            {
                throw new ArithmeticException($"the time step has fallen to {step:G3}");
            }

            bool arrives = step * (1 + 1e-9) >= until - Time;
            step = arrives ? until - Time : step;
            stepper.Advance(Mesh, step, fastestSignal);
            stirrer.Kick(Mesh, step);
            Mesh = regridder.After(Steps + 1, Mesh);
            (Time, Steps) = (arrives ? until : Time + step, Steps + 1);
            return step;
        }
        catch (ArithmeticException error)
        {
            throw new ArithmeticException($"in step {Steps + 1}, at time {Time:G6}, {error.Message}", error);
        }
    }

    /// <summary>Takes steps up to a time.</summary>
    /// <exception cref="ArithmeticException">The solution has broken down.</exception>
    public void AdvanceTo(double time)
    {
        while (Time < time)
        {
            Step(time);
        }
    }

    /// <summary>Every cell, block by block; in one dimension, from left to right.</summary>
    public IEnumerable<Cell> Cells()
    {
        Index3[] own = Equations.Layout.Own.ToArray();
        return Mesh.Leaves.SelectMany(block => own.Select(cell => Equations.CellOf(block, cell)));
    }

    /// <summary>The cell that holds a point, or the nearest one.</summary>
    public Cell CellAt(Triple point)
    {
        (Block block, Index3 cell) = Mesh.Covering(Mesh.Finest, Equations.Geometry.CellAt(Mesh.Finest, point))!.Value;
        return Equations.CellOf(block, cell);
    }

    /// <summary>The integrals over the box.</summary>
    public Totals Integrate() => Integrals.Of(Mesh, Equations, team);

    /// <summary>Writes the primitive variables as HDF5.</summary>
    public void SaveSnapshot(string path) => new WholeFile(path) { IsDurable = true }.Write(stream => SnapshotFile.Write(stream, this));

    /// <summary>Writes all that <see cref="Restore(FluidProblem, string, int?)"/> needs. An earlier file is replaced only by a whole one.</summary>
    public void SaveRestart(string path) => SaveRestart(path, "");

    /// <summary>The memory that two copies of the coarsest level take, with the fewest ghosts.</summary>
    internal static double LeastBytes(FluidProblem problem) => problem.Axes.Select((axis, i) => axis.Cells * (1 + 4.0 / Geometry.BlockCellsOf(problem, i)))
        .Aggregate(2.0 * sizeof(double) * new Variables(problem).Count, (bytes, cells) => bytes * cells);

    /// <summary>With a note of the caller's, such as its settings.</summary>
    internal void SaveRestart(string path, string note) =>
        new WholeFile(path) { IsDurable = true }.Write(stream => RestartFile.Write(stream, Equations, Mesh, new RunState(Time, Steps, Repairs, stirrer.Random, InjectedEnergy), note));

    internal static FluidSimulation Restore(FluidProblem problem, string path, int? threads, Action<string> checkNote)
    {
        (Equations equations, Mesh mesh, RunState state) = RestartFile.Read(path, Checked(problem), checkNote);
        var simulation = new FluidSimulation(equations, threads, mesh) { Time = state.Time, Steps = state.Steps };
        (simulation.repairer.Count, simulation.stirrer.Random, simulation.stirrer.Injected) = (state.Repairs, state.Random, state.Injected);
        return simulation;
    }

    private static FluidProblem Checked(FluidProblem problem) =>
        ProblemCheck.Faults(problem).FirstOrDefault() is ({ } setting, var cause) ? throw new ArgumentException($"{setting}: {cause}", nameof(problem)) : problem;
}
