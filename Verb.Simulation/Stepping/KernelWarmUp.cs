using Verb.Boundary;
using Verb.Diffusion;
using Verb.Grid;

namespace Verb.Simulation.Stepping;

/// <summary>
/// The vector kernels depend on the processor, so they are compiled at their first call, which is a fifth of a one-step
/// run. A step of a toy problem on an idle core has them ready while the real one is still being read.
/// </summary>
[Experimental("VerbInternal")]
public static class KernelWarmUp
{
    public static void Run(Method method, int shells)
    {
        // Six shells are enough to choose the widest lanes.
        var grid = new BeltGrid(
            Axis.Linear(4, 6, Math.Clamp(shells, 3, 6)),
            Axis.LogMomentum(0.1, 1, 12),
            Axis.Linear(2, 88, 12));
        double[] field = new double[grid.Shape.Nodes];
        UpdatableMatrix Matrix(double scale) => new(field, day => scale * (1 + day));
        field.AsSpan().Fill(1);
        var faces = new Boundaries(BoundaryCondition.Held, BoundaryCondition.Slope(0));
        using var solver = new Solver(
            new Problem(grid, field)
            {
                Method = method,
                Radial = new RadialTerms(Matrix(1), faces),
                Local = new LocalTerms
                {
                    Dpp = Matrix(1),
                    Dpa = Matrix(0.5),
                    Daa = Matrix(1),
                    Energy = faces,
                    Angle = faces,
                    LossCone = true,
                },
            },
            threads: 1);
        solver.Step(0.001);
    }
}
