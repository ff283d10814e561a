using CsCheck;
using Verb.Boundary;
using Verb.Diffusion;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Tests.Diffusion;

public class PositiveTests
{
    private static readonly Gen<Harsh> Cases = Gen.Select(
        Gen.Int[1, 9], Gen.Int[3, 14], Gen.Int[3, 13], Gen.Double[-4, 2], Gen.Int, (ls, energies, angles, logDays, seed) => new Harsh(ls, energies, angles, Math.Pow(10, logDays), seed));

    [Fact]
    public void RandomTensorsGridsAndStepsKeepThePsdPositiveAndConserved() => Cases.Check(60, harsh =>
    {
        (BeltGrid grid, double[] start, LocalTerms terms) = harsh.Build();
        double[] end = Runs.After(new Problem(grid, start) { Local = terms, Tolerance = 0.1 }, 3 * harsh.StepDays, 3);
        Assert.All(end, value => Assert.True(value >= 0));
        for (int l = 0; l < harsh.Ls; l++)
        {
            Near.Equal(Content(grid, start, l), Content(grid, end, l), 1e-10);
        }
    });

    [Fact]
    public void WithOpenFacesLossesAndRadialDiffusionThePsdStaysPositiveAndTheBudgetCloses() => Cases.Check(25, harsh =>
    {
        (BeltGrid grid, double[] start, LocalTerms terms) = (harsh with { Ls = harsh.Ls + 2 }).Build();
        var random = new Random(harsh.Seed);
        BoundaryCondition Any() => random.Next(4) switch
        {
            0 => BoundaryCondition.Held,
            1 => BoundaryCondition.Value(0),
            2 => BoundaryCondition.Slope(0),
            _ => BoundaryCondition.Slope(random.NextDouble() - 0.5),
        };
        var problem = new Problem(grid, start)
        {
            Tolerance = 0.3,
            Local = terms with { Energy = new(Any(), Any()), Angle = new(Any(), Any()), LossCone = true, Source = new(grid.Sample((_, _, _) => random.NextDouble() - 0.7)) },
            Radial = new RadialTerms(new(grid.SampleRadial((_, _, _) => Math.Pow(10, 3 * random.NextDouble() - 3))), new(Any(), Any())),
        };
        using var solver = new Solver(problem, 1);
        solver.Step(Math.Min(harsh.StepDays, 1));
        Assert.All(solver.Psd.ToArray(), value => Assert.True(value >= 0));
        ParticleBudget budget = solver.MeasureBudget();
        double turnover = budget.InitialContent + budget.Flows.Values.Sum(Math.Abs);
        Assert.InRange(budget.Unaccounted / turnover, -1e-10, 1e-10);
    });

    [Fact]
    public void ManufacturedSolutionIsMetAtSecondOrderInTimeWithTheRadialStep()
    {
        // A tolerance that nothing misses leaves one cycle to a step, so the step alone sets the error.
        double coarse = ManufacturedError(4, tolerance: 10), fine = ManufacturedError(8, tolerance: 10);
        Assert.InRange(Math.Log2(coarse / fine), 1.8, 2.2);
    }

    [Fact]
    public void TheToleranceAndNotTheStepLimitsTheError()
    {
        double loose = ManufacturedError(1, tolerance: 10), tight = ManufacturedError(1, tolerance: 1e-4);
        Assert.InRange(tight, 0, loose / 20);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-300)]
    public void AnEmptyBeltStaysEmpty(double value)
    {
        Problem storm = Runs.Storm(Method.Positive);
        var empty = new Problem(storm.Mesh, [.. storm.InitialField.Select(_ => value)]) { Radial = storm.Radial, Local = storm.Local! with { Source = null } };
        Assert.All(Runs.After(empty, 1, 4), found => Assert.InRange(found, 0, 1e-280));
    }

    [Fact]
    public void ASlopeLetsInItsFlux()
    {
        // Through a face with a slope, G D × slope flows in; here G D is 10 times the Jacobian of pc = 1.
        var grid = new BeltGrid([4], Axis.Linear(1, 2, 81), [90]);
        double[] start = grid.Sample((_, _, _) => 5);
        var terms = new LocalTerms { Dpp = new(grid.Sample((_, e, _) => 10 / Math.Pow(Dipole.Pc(e), 2))), Energy = new(BoundaryCondition.Slope(0), BoundaryCondition.Slope(2)) };
        double[] end = Runs.After(new Problem(grid, start) { Local = terms }, 3, 2);
        double gained = Enumerable.Range(0, 80).Sum(j => ((end[j] + end[j + 1]) / 2 - 5) * (Math.Pow(grid.Pc(0, j + 1), 3) - Math.Pow(grid.Pc(0, j), 3)) / 3);
        Near.Equal(10 * 2 * 3, gained, 1e-4);
    }

    /// <summary>The electrons of a shell, up to a factor: G at the centre of each cell, times its size. The cells at the faces are halves.</summary>
    private static double Content(BeltGrid grid, double[] f, int l)
    {
        (int energies, int angles) = (grid.Shape.Energies, grid.Shape.Angles);
        static int Inner(int i, int size) => i == 0 ? 1 : i == size - 1 ? size - 2 : i;
        static double Width(Func<int, double> x, int i, int size) => (x(Math.Min(i + 1, size - 1)) - x(Math.Max(i - 1, 0))) / 2;
        double G(int j, int k) => Dipole.Jacobian(grid.Pc(l, j), grid.AngleRadians(l, k));
        return (from j in Enumerable.Range(0, energies)
                from k in Enumerable.Range(0, angles)
                let g = (9 * G(j, k) + 3 * G(Inner(j, energies), k) + 3 * G(j, Inner(k, angles)) + G(Inner(j, energies), Inner(k, angles))) / 16
                select f[grid.Shape.Index(l, j, k)] * g * Width(i => grid.Pc(l, i), j, energies) * Width(i => grid.AngleRadians(l, i), k, angles)).Sum();
    }

    /// <summary>
    /// f = (2 + sin L) (2 + cos 3t), under a DLL and a loss that both change with time, with the source that makes it a solution.
    /// The loss and the source are in the local step, so the two steps do not commute.
    /// </summary>
    private static double ManufacturedError(int steps, double tolerance)
    {
        const double Days = 0.8, Dll = 0.01;
        static double Swell(double day) => 2 + Math.Cos(3 * day);
        static double Divergence(double l) => -Dll * l * l * Math.Sin(l);
        var grid = new BeltGrid(Axis.Linear(Math.PI / 2, 3 * Math.PI / 2, 201), [1], [90]);
        double[] shape = grid.Sample((l, _, _) => 2 + Math.Sin(l));
        var problem = new Problem(grid, [.. shape.Select(value => value * Swell(0))])
        {
            Tolerance = tolerance,
            Radial = new RadialTerms(new(grid.SampleRadial((l, _, _) => Dll * l * l), day => 1 + day), Runs.Closed),
            Local = new LocalTerms
            {
                Loss = new(grid.Sample((l, _, _) => l / 2), day => 2 - day),
                Source = new UpdatableMatrix(shape, day => -3 * Math.Sin(3 * day))
                    .Plus(new(grid.Sample((l, _, _) => l / 2 * (2 + Math.Sin(l))), day => (2 - day) * Swell(day)))
                    .Plus(new(grid.Sample((l, _, _) => -Divergence(l)), day => (1 + day) * Swell(day))),
            },
        };
        return Math.Sqrt(Runs.After(problem, Days, steps).Zip(shape, (found, exact) => Math.Pow(found - exact * Swell(Days), 2)).Average());
    }

    /// <summary>Uneven axes up to 90 degrees; f and D jump by decades from node to node, with holes; the tensor is often all but singular.</summary>
    private sealed record Harsh(int Ls, int Energies, int Angles, double StepDays, int Seed)
    {
        public (BeltGrid Grid, double[] Start, LocalTerms Terms) Build()
        {
            var random = new Random(Seed);
            double[] Uneven(double low, double high, int size) =>
                [.. Enumerable.Range(0, size).Select(i => i == size - 1 ? high : low + (high - low) * (i + 0.7 * random.NextDouble()) / (size - 1))];
            double Wild(double decades) => random.Next(8) == 0 ? 0 : Math.Pow(10, -decades * random.NextDouble());
            var grid = new BeltGrid(Uneven(2, 7, Ls), Uneven(0.05, 3, Energies), Uneven(1, 90, Angles));
            double[] pp = grid.Sample((_, _, _) => Wild(3)), aa = grid.Sample((_, _, _) => 10 * Wild(3));
            double[] pa = [.. pp.Zip(aa, (p, a) => Math.Sqrt(p * a) * Math.Clamp(3 * random.NextDouble() - 1.5, -0.999, 0.999))];
            double decades = random.Next(2) == 0 ? 2 : 40;
            return (grid, grid.Sample((_, _, _) => Wild(decades)), new LocalTerms { Dpp = new(pp), Dpa = new(pa), Daa = new(aa), Energy = Runs.Closed, Angle = Runs.Closed });
        }
    }
}
