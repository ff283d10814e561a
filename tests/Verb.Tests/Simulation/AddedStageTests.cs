using Microsoft.Extensions.Logging.Abstractions;
using Verb.Cases;
using Verb.Cases.Observers;
using Verb.Cases.Resuming;
using Verb.Diffusion;
using Verb.Formats.Checkpoints;
using Verb.Grid;
using Verb.Simulation;
using Verb.Tests.Diffusion;

namespace Verb.Tests.Simulation;

public class AddedStageTests
{
    private static readonly BeltGrid Grid = new(Axis.Linear(3, 6, 4), Axis.Log(0.1, 1, 3), Axis.Linear(20, 80, 3));

    /// <summary>f = 1, and nothing acts.</summary>
    private static readonly Problem Still = new(Grid, Grid.Sample((_, _, _) => 1));

    private static readonly Problem Dividing = Still.WithStage("division", () => new Division());

    [Fact]
    public void EachSolverHasItsOwnStageAndBooksItByName()
    {
        using var ahead = new Solver(Dividing, threads: 1);
        using var behind = new Solver(Dividing, threads: 1);
        ahead.Step(0.5);
        ahead.Step(0.5);
        behind.Step(0.5);
        Assert.Equal(1.0 / 6, ahead.Psd[0]);
        Assert.Equal(1.0 / 2, behind.Psd[0]);
        ParticleBudget budget = ahead.MeasureBudget();
        Near.Equal(-5.0 / 6, budget.Flows["division"] / budget.InitialContent, 1e-12);
        Assert.InRange(budget.Unaccounted / budget.InitialContent, -1e-12, 1e-12);
    }

    [Fact]
    public void ASnapshotHoldsCopiesOfAStagesNumbers()
    {
        using var first = new Solver(Dividing, threads: 1);
        using var second = new Solver(Dividing, threads: 1);
        first.Step(0.5);
        SolverSnapshot snapshot = first.TakeSnapshot();
        first.Step(0.5);
        foreach (Solver solver in (Solver[])[first, second, first])
        {
            solver.Restore(snapshot);
            solver.Step(0.5);
            Assert.Equal((1, 1.0 / 6), (solver.Day, solver.Psd[0]));
        }

        Assert.Equal((0.5, 0.5), (snapshot.Day, snapshot.Psd[0]));
    }

    [Fact]
    public void AStagesNumbersAndColumnLastThroughACheckpoint()
    {
        using var folder = CaseFolder.With();
        string output = Directory.CreateDirectory(folder["Output"]).FullName;
        Schedule schedule = Case.Load(folder.Root, [], NullLogger.Instance).Schedule;
        using (var solver = new Solver(Dividing, threads: 1))
        using (var observer = new BudgetObserver(output, schedule))
        {
            observer.Start(solver);
            solver.Step(0.25);
            var state = new SavedState(output, 1);
            solver.Save(state.Set);
            observer.Save(state);
            CheckpointFile.Write(output, new Checkpoint(1, 2, [], [], state.Files, state.Numbers), durable: false);
        }

        using (var solver = new Solver(Dividing, threads: 1))
        using (var observer = new BudgetObserver(output, schedule))
        {
            var state = new SavedState(output, CheckpointFile.Read(Path.Combine(output, CheckpointFile.Name)));
            solver.Restore(state.Numbers, state.Get);
            observer.Resume(solver, state);
            solver.Step(0.25);
            observer.AfterStep(2, solver);
        }

        Assert.EndsWith(
            "\"transfer\", \"unaccounted\", \"below_grid\", \"above_grid\", \"remapping\", \"imposed\", \"division\"",
            File.ReadLines(folder["Output/budget.dat"]).First());
        double[][] rows = folder.Rows("budget.dat");
        Near.Equal(-5.0 / 6, rows[^1][^1] / rows[0][1], 1e-5);
    }

    [Theory]
    [InlineData("floor")]
    [InlineData("unaccounted")]
    [InlineData("division")]
    [InlineData("two words")]
    [InlineData("")]
    public void ANameMustSuitANewColumn(string name) =>
        Assert.Throws<ArgumentException>(() => Dividing.WithStage(name, () => new Division()));

    [Fact]
    public void AStageThatWritesNaNIsNamed()
    {
        using var solver = new Solver(Still.WithStage("broken", () => new Division(double.NaN)), threads: 1);
        Assert.Contains("after the stage broken", Assert.Throws<SolverException>(() => solver.Step(1)).Message);
    }

    [Fact]
    public void ASnapshotOfAnotherGridIsRefused()
    {
        using var small = new Solver(Still, threads: 1);
        using var large = new Solver(Runs.Storm(Method.BlockCentral), threads: 1);
        Assert.Throws<ArgumentException>(() => large.Restore(small.TakeSnapshot()));
    }

    [Fact]
    public void ACopyStartsFromItsOwnValues()
    {
        double[] values = Still.Grid!.Sample((_, _, _) => 4);
        Problem copy = Dividing.WithInitialPsd(values);
        values[0] = 0;
        Assert.Equal(2, Runs.After(copy, days: 1, steps: 1)[0]);
        Assert.Equal(1, Dividing.InitialPsd[0]);
        Assert.Throws<ArgumentException>(() => Still.WithInitialPsd([1]));
    }

    /// <summary>Divides f by 2 in its first step, by 3 in its second, and so on.</summary>
    private sealed class Division(double first = 2) : IStage
    {
        private double[] divisor = [first];

        public void Advance(Span<double> psd, double endDay, double stepDays)
        {
            foreach (ref double f in psd)
            {
                f /= divisor[0];
            }

            divisor[0]++;
        }

        public void Save(IDictionary<string, double[]> numbers) => numbers["divisor"] = divisor;

        public void Restore(IReadOnlyDictionary<string, double[]> numbers) => divisor = numbers["divisor"];
    }
}
