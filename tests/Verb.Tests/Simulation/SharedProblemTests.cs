using Microsoft.Extensions.Logging.Abstractions;
using Verb.Cases;
using Verb.Simulation;
using Verb.Tests.Cases.Resuming;
using Verb.Tests.Cases.Verb4D;

namespace Verb.Tests.Simulation;

/// <summary>Many solvers on one problem, in which every kind of data changes with time.</summary>
public class SharedProblemTests
{
    private const int Solvers = 8;
    private const int Steps = 8;
    private const double StepDays = 0.125;

    public static TheoryData<string> Kinds => ["belt", "classic belt", "folder", "positive folder"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EightSolversOnTheirOwnThreadsEqualALoneOne(string kind)
    {
        using CaseFolder folder = Folder(kind);
        double[] lone = Run(Load(folder), threads: 1);
        Problem shared = Load(folder);
        double[][] results = new double[Solvers][];
        using var start = new Barrier(Solvers);
        Thread[] threads = [.. Enumerable.Range(0, Solvers).Select(member => new Thread(() => Work(member)))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.All(results, result => Assert.Equal(lone, result));

        void Work(int member)
        {
            start.SignalAndWait();
            results[member] = Run(shared, threads: 1 + member % 2);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EightSolversSteppedInTurnEqualALoneOne(string kind)
    {
        using CaseFolder folder = Folder(kind);
        double[] lone = Run(Load(folder), threads: 1);
        Problem shared = Load(folder);
        Solver[] solvers = [.. Enumerable.Range(0, Solvers).Select(_ => new Solver(shared, threads: 1))];

        // Each starts one turn after the last, so that they stand on different days.
        for (int turn = 0; turn < Steps + Solvers; turn++)
        {
            for (int member = Math.Max(turn - Steps + 1, 0); member <= Math.Min(turn, Solvers - 1); member++)
            {
                solvers[member].Step(StepDays);
            }
        }

        Assert.All(solvers, solver => Assert.Equal(lone, solver.Psd.ToArray()));
        Array.ForEach(solvers, solver => solver.Dispose());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ASnapshotGoesOnAlikeInItsOwnSolverAndInANewOne(string kind)
    {
        using CaseFolder folder = Folder(kind);
        Problem problem = Load(folder);
        using var first = new Solver(problem, threads: 1);
        using var second = new Solver(problem, threads: 2);
        List<SolverSnapshot> snapshots = [];
        for (int step = 0; step < Steps; step++)
        {
            snapshots.Add(first.TakeSnapshot());
            first.Step(StepDays);
        }

        double[] expected = first.Psd.ToArray();
        ParticleBudget budget = first.MeasureBudget();
        foreach (Solver solver in (Solver[])[second, first])
        {
            for (int taken = Steps - 1; taken >= 0; taken--)
            {
                solver.Restore(snapshots[taken]);
                Advance(solver, Steps - taken);
                Assert.Equal(expected, solver.Psd.ToArray());
                Assert.Equal(budget.Flows, solver.MeasureBudget().Flows);
            }
        }
    }

    private static CaseFolder Folder(string kind)
    {
        if (kind.EndsWith("folder", StringComparison.Ordinal))
        {
            CaseFolder sine = kind == "folder" ? BusyCases.Verb4D() : BusyCases.Verb4D("inversion_method = AM_Positive");

            // A limit in a moving L*.
            sine.Write(SineFolder.Input + "DLL.tab", "VERB4D_input/one.plt 0.01 - - 4.1 -");
            return sine;
        }

        string[] lines = ["sourcesAndLosses.fileLmp = lmp.txt", "sourcesAndLosses.fileSource = zones.plt"];
        CaseFolder belt = BusyCases.Belt(kind == "belt" ? lines : [CaseFolder.Classic, .. lines]);
        belt.Write("lmp.txt", "0 7 7 6 5 4\n1 3 4 5 6 7");
        belt.Write("zones.plt", Zone(0, 1) + Zone(0.3, 5) + Zone(0.6, 2));
        return belt;

        static string Zone(double day, double value) =>
            $"ZONE T=\"{day}\"\n{string.Join('\n', Enumerable.Repeat(value, CaseFolder.SmallShape.Nodes))}\n";
    }

    private static Problem Load(CaseFolder folder) =>
        Case.Load(folder.Root, [], NullLogger.Instance).Build(threads: 1, (_, _) => { });

    private static double[] Run(Problem problem, int threads)
    {
        using var solver = new Solver(problem, threads);
        Advance(solver, Steps);
        return solver.Psd.ToArray();
    }

    private static void Advance(Solver solver, int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            solver.Step(StepDays);
        }
    }
}
