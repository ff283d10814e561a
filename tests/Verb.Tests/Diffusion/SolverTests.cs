using Verb.Boundary;
using Verb.Diffusion;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Tests.Diffusion;

public class SolverTests
{
    public static TheoryData<Method> Methods => [.. Enum.GetValues<Method>()];

    [Fact]
    public void CentralBlockMethodConservesParticlesBetweenClosedBoundaries()
    {
        var grid = new BeltGrid([4, 5], Axis.LogMomentum(0.1, 3, 21), Axis.Linear(2, 90, 19));
        double[] start = grid.Sample((_, e, a) => Math.Exp(-e) * (1 + Math.Sin(3 * a)));
        double[] end = Runs.After(new Problem(grid, start) { Method = Method.BlockCentral, Local = Runs.Waves(grid, Runs.Closed) }, 5, 50);
        double Content(double[] f) => (from j in Enumerable.Range(1, 19)
                                       from k in Enumerable.Range(1, 17)
                                       select f[grid.Shape.Index(0, j, k)] * Dipole.Jacobian(grid.Pc(0, j), grid.AngleRadians(0, k))
                                           * (grid.Pc(0, j + 1) - grid.Pc(0, j - 1)) * (grid.AngleRadians(0, k + 1) - grid.AngleRadians(0, k - 1))).Sum();
        Near.Equal(Content(start), Content(end), 1e-10);
        Assert.True(Runs.Distance(start, end) > 0.5);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ThreadsChangeNoBit(Method method)
    {
        double[] alone = Runs.After(Runs.Storm(method), 0.1, 10, threads: 1);
        Assert.Equal(alone, Runs.After(Runs.Storm(method), 0.1, 10, threads: 2));
        Assert.Equal(alone, Runs.After(Runs.Storm(method), 0.1, 10, threads: 5));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AStepAllocatesNothing(Method method)
    {
        using var solver = new Solver(Runs.Storm(method), 1);
        solver.Step(0.01);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 10; i++)
        {
            solver.Step(0.01);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void NegligibleRadialDiffusionDoesNotSmear(Method method)
    {
        var grid = new BeltGrid(Axis.Linear(1.5, 7, 9), Axis.LogMomentum(0.01, 5, 21), Axis.Linear(1, 89, 11));
        double[] start = grid.Sample((l, e, a) => Math.Exp(-e / (50 / l / l)) * (1.1 + Math.Sin(9 * Math.Log(e))) * Math.Sin(a));
        var problem = new Problem(grid, start) { Method = method, Radial = new RadialTerms(new(grid.SampleRadial((_, _, _) => 1e-14)), Runs.Held) };
        Assert.All(Runs.After(problem, 20, 500).Zip(start), pair => Near.Equal(pair.Second, pair.First, 1e-6));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void FastRadialDiffusionLevelsThePsdAtFixedInvariants(Method method)
    {
        // With a closed inner end, f tends to its value at the outer shell for the same μ and K.
        var grid = new BeltGrid(Axis.Linear(4, 7, 7), Axis.LogMomentum(0.05, 5, 61), Axis.Linear(20, 90, 8));
        static double Outer(double pc, double angle) => Math.Exp(-pc) * Math.Sin(angle) / (pc * pc);
        double[] level = grid.Sample((l, e, a) => Dipole.Carry(l, Dipole.Pc(e), a, 7) is var (pc, angle) ? Outer(pc, angle) : 0);
        var problem = new Problem(grid, grid.Sample((l, e, a) => l == 7 ? Outer(Dipole.Pc(e), a) : 0))
        {
            Method = method,
            Radial = new RadialTerms(new(grid.SampleRadial((_, _, _) => 50)), new(BoundaryCondition.Slope(0), BoundaryCondition.Held)),
        };
        double[] f = Runs.After(problem, 2, 40);
        foreach (int node in from l in Enumerable.Range(0, 7) from j in Enumerable.Range(8, 44) from k in Enumerable.Range(0, 8) select grid.Shape.Index(l, j, k))
        {
            Near.Equal(level[node], f[node], 2e-3);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ASlopeHasTheSameSignAtBothEnds(Method method)
    {
        // Where G D is constant, the steady state is a straight line.
        var grid = new BeltGrid([4], Axis.Linear(1, 2, 41), [90]);
        double[] Steady(BoundaryCondition lower, BoundaryCondition upper) => Runs.After(
            new Problem(grid, grid.Sample((_, _, _) => 5))
            {
                Method = method,
                Local = new LocalTerms { Dpp = new(grid.Sample((_, e, _) => 10 / Math.Pow(Dipole.Pc(e), 2))), Energy = new(lower, upper) },
            },
            20,
            20);
        double span = grid.Pc(0, 40) - grid.Pc(0, 0);
        Near.Equal(5 - 2 * span, Steady(BoundaryCondition.Slope(2), BoundaryCondition.Value(5))[0], 1e-3);
        Near.Equal(5 + 2 * span, Steady(BoundaryCondition.Value(5), BoundaryCondition.Slope(2))[40], 1e-3);
    }

    [Fact]
    public void TheLossConeEmptiesInAQuarterBounce()
    {
        var grid = new BeltGrid([4], [1], [3, 5, 6]);
        double step = 1e-6, speed = Dipole.Pc(1) / 1.51099895 * 299792458;
        double[] f = Runs.After(new Problem(grid, [1, 1, 1]) { Method = Method.BlockLeftRight, Local = new LocalTerms { LossCone = true } }, step, 1);
        Near.Equal(1 / (1 + step * 86400 * speed / (4 * 6371e3 * Dipole.T(Math.Sin(double.DegreesToRadians(5))))), f[1], 1e-9);
        Assert.Equal(1, f[2]);
    }

    [Fact]
    public void KeptFactorsFollowAMovingPlasmapause()
    {
        // A solver that starts afresh at each step keeps nothing, so it is the reference.
        Problem Moving(double day, double[]? psd)
        {
            Problem storm = Runs.Storm(Method.BlockLeftRight, 19);
            var outside = new AxisLimit(Coordinate.Of(storm.Mesh.L.At(0)), now => 6 - Math.Floor(now * 4), null);
            UpdatableMatrix Limited(UpdatableMatrix? d) => new(d!.Length, [new MatrixTerm(d.Terms[0].Data, null, outside)]);
            return new Problem(storm.Mesh, psd ?? storm.InitialField)
            {
                Method = Method.BlockLeftRight,
                StartDay = day,
                Local = storm.Local! with { Dpp = Limited(storm.Local!.Dpp), Dpa = Limited(storm.Local.Dpa), Daa = new(storm.Local.Daa!.At(1)), Energy = Runs.Closed },
            };
        }

        double[]? fresh = null;
        for (int step = 0; step < 16; step++)
        {
            fresh = Runs.After(Moving(step / 16.0, fresh), 1 / 16.0, 1);
        }

        Assert.Equal(fresh, Runs.After(Moving(0, null), 1, 16));
    }

    [Fact]
    public void ANaNStopsTheRunWithItsPlace()
    {
        var grid = new BeltGrid([4.5], [1], [30, 60, 90]);
        var problem = new Problem(grid, [1, 1, 1]) { Method = Method.BlockLeftRight, Local = new LocalTerms { Source = new([double.NaN, 0, 0]) } };
        Assert.Equal("the PSD is not a number on day 0.5 at L = 4.5, 1 MeV, 30 degrees", Assert.Throws<SolverException>(() => Runs.After(problem, 1, 2)).Message);
    }

    [Fact]
    public void AnUnstableExplicitTermStopsTheRun()
    {
        Problem storm = Runs.Storm(Method.SplitLeftRight);
        Problem unstable = storm with { Local = storm.Local! with { Dpa = storm.Local!.Dpa!.Times(_ => 30) }, Floor = 1e-21 };
        Assert.Contains("has blown up", Assert.Throws<SolverException>(() => Runs.After(unstable, 20, 200)).Message);
    }

    [Fact]
    public void AChangeOfLStarCarriesTheProfileAlong()
    {
        static double Profile(double l) => Math.Exp(-Math.Pow(l - 8, 2) / 10);
        double[] ls = Axis.Linear(2, 7, 51), ones = [.. ls.Select(_ => 1.0)];
        var mesh = new Mesh(new Shape(51, 1, 1), ones, ones, new(ones), new(ls, day => day < 1 ? 1 : 0.93), new(ones));
        double[] f = Runs.After(new Problem(mesh, [.. ls.Select(Profile)]), 2, 4);
        Assert.All(Enumerable.Range(3, 48), i => Near.Equal(Profile(0.93 * ls[i]), f[i], 2e-4));
        Assert.Equal(Profile(2), f[0]);
    }
}
