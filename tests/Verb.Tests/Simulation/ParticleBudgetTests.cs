using Verb.Boundary;
using Verb.Diffusion;
using Verb.Grid;
using Verb.Simulation;
using Verb.Tests.Diffusion;

namespace Verb.Tests.Simulation;

public class ParticleBudgetTests
{
    private const double RoundOff = 1e-10;

    [Theory]
    [InlineData(true, "imposed")]
    [InlineData(false, "unaccounted")]
    public void APlantedLeakIsUnaccountedUnlessTheSolverWasAskedForF(bool asksAnew, string column)
    {
        using var solver = new Solver(Runs.Storm(Method.Positive, ls: 5), threads: 1);
        Span<double> stale = solver.Psd;
        solver.Step(0.01);
        double content = solver.MeasureBudget().Content;
        foreach (ref double f in asksAnew ? solver.Psd : stale)
        {
            f *= 0.9;
        }

        solver.Step(0.01);
        ParticleBudget budget = solver.MeasureBudget();
        Assert.Equal(column == "imposed" ? -0.1 : 0, budget.Flows["imposed"] / content, RoundOff);
        Assert.Equal(column == "unaccounted" ? -0.1 : 0, budget.Unaccounted / content, RoundOff);
    }

    /// <summary>On uneven shells the _LR form is not conservative, and "transfer" must not hide that.</summary>
    [Theory]
    [InlineData(Method.Positive, 0, RoundOff)]
    [InlineData(Method.BlockCentral, 0, RoundOff)]
    [InlineData(Method.BlockLeftRight, 1e-4, 1)]
    public void ALeakOfTheRadialSchemeIsUnaccounted(Method method, double least, double most)
    {
        ParticleBudget budget = AfterADay(RadialAlone([2, 3, 3.5, 4.5, 4.75, 5.5, 6], nodes: 21) with { Method = method });
        Assert.InRange(Math.Abs(budget.Unaccounted) / budget.Content, least, most);
    }

    [Fact]
    public void TransferIsAnErrorThatFallsAsTheGridIsRefined()
    {
        ParticleBudget coarse = AfterADay(RadialAlone(Axis.Linear(2, 6, 9), nodes: 21));
        ParticleBudget fine = AfterADay(RadialAlone(Axis.Linear(2, 6, 9), nodes: 81));
        Assert.InRange(Math.Abs(fine.Flows["transfer"] / coarse.Flows["transfer"]), 0, 0.25);

        // The belt fills from outside, also at the energies that only one grid has.
        Assert.True(fine.Flows["below_grid"] < -10 * Math.Abs(fine.Flows["transfer"]));
        Assert.True(fine.Flows["above_grid"] > 0);
    }

    [Fact]
    public void AMovingJacobianIsBookedAsRemapping()
    {
        var shape = new Shape(1, 3, 3);
        double[] ones = [.. Enumerable.Repeat(1.0, shape.Nodes)];
        var mesh = new Mesh(shape, [1, 2, 3], [1, 2, 3], new(ones, day => 1 + day), new(ones), new(ones));
        ParticleBudget budget = AfterADay(new Problem(mesh, ones) { Local = new LocalTerms() });
        Assert.Equal(1, budget.Flows["remapping"] / budget.InitialContent, RoundOff);
        Assert.Equal(0, budget.Unaccounted / budget.InitialContent, RoundOff);
    }

    [Fact]
    public void AMovingLstarIsBookedAsRemapping()
    {
        // f = L* is a straight line, so each node takes its new L*, but for the first, which is past the old range.
        double[] ones = [1, 1, 1];
        double[] ls = [2, 4, 6];
        var lstar = new UpdatableMatrix(ls, day => day < 1 ? 1 : 0.5);
        var mesh = new Mesh(new Shape(3, 1, 1), ones, ones, new(ones), lstar, new(ones));
        ParticleBudget budget = AfterADay(new Problem(mesh, ls));
        Assert.Equal(2 * (2 - 4) + 1 * (3 - 6), budget.Flows["remapping"], RoundOff);
        Assert.Equal(0, budget.Unaccounted, RoundOff);
    }

    private static Problem RadialAlone(double[] ls, int nodes)
    {
        var grid = new BeltGrid(ls, Axis.LogMomentum(0.05, 4, nodes), Axis.Linear(1, 89, nodes));
        double[] psd = grid.Sample((l, mev, angle) => Math.Pow(l / 6, 12) * Math.Sin(angle) / (mev * mev));
        var dll = new UpdatableMatrix(grid.SampleRadial((l, _, _) => 1e-8 * Math.Pow(l, 10)));
        return new Problem(grid, psd) { Radial = new RadialTerms(dll, Runs.Held) };
    }

    private static ParticleBudget AfterADay(Problem problem)
    {
        using var solver = new Solver(problem, threads: 1);
        for (int step = 0; step < 8; step++)
        {
            solver.Step(0.125);
        }

        return solver.MeasureBudget();
    }
}
