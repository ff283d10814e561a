using MathNet.Numerics.LinearAlgebra;
using Verb.Boundary;
using Verb.Diffusion;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Tests.Diffusion;

public class StepMatricesTests
{
    private const double StepDays = 0.25;

    /// <summary>With one axis at work, and nothing mixed, a split method's step is that axis's matrix alone.</summary>
    [Theory]
    [InlineData(Method.SplitLeftRight, 0)]
    [InlineData(Method.SplitLeftRight, 1)]
    [InlineData(Method.SplitLeftRight, 2)]
    [InlineData(Method.SplitCentral, 0)]
    [InlineData(Method.SplitCentral, 1)]
    [InlineData(Method.SplitCentral, 2)]
    public void TheMatricesTakeTheSolversStep(Method method, int axis)
    {
        // With one energy, f stays on the radial grid.
        var grid = new BeltGrid([3, 3.5, 4.5, 6], axis == 0 ? [1] : [0.1, 0.3, 0.5, 1, 2], [2, 10, 30, 60, 70, 88]);
        var random = new Random(7);
        double[] Field() => grid.Sample((_, _, _) => 0.5 + random.NextDouble());
        var ends = new Boundaries(BoundaryCondition.Slope(0.1), BoundaryCondition.Value(2));
        UpdatableMatrix coefficient = new(Field(), day => 1 + day);
        var radial = new RadialTerms(coefficient, ends) { Loss = new(Field()) };
        LocalTerms local =
            axis == 1
                ? new() { Dpp = coefficient, Energy = ends }
                : new()
                {
                    Daa = coefficient,
                    Angle = ends,
                    LossCone = true,
                    Loss = new(Field()),
                    Source = new(Field()),
                };
        double[] before = Field();
        var problem = new Problem(grid, before)
        {
            Method = method,
            Radial = axis == 0 ? radial : null,
            Local = axis == 0 ? null : local,
        };
        using var solver = new Solver(problem, threads: 1);
        solver.Step(StepDays);

        var matrices = new StepMatrices(problem.Mesh, before, method, StepDays);
        LineRows rows = axis switch
        {
            0 => matrices.AlongL(radial, StepDays),
            1 => matrices.AlongMomentum(local, StepDays),
            _ => matrices.AlongAngle(local, StepDays),
        };
        Vector<double> after = Solve(rows, before);
        for (int node = 0; node < before.Length; node++)
        {
            Assert.Equal(solver.Psd[node], after[node], 1e-9);
        }
    }

    private static Vector<double> Solve(LineRows rows, double[] before)
    {
        double Entry(int row, int column) =>
            column == row ? rows.Diagonal[row]
            : column == row - rows.Stride ? rows.Below[row]
            : column == row + rows.Stride ? rows.Above[row]
            : 0;
        Matrix<double> a = Matrix<double>.Build.Dense(before.Length, before.Length, Entry);
        return a.Solve(Vector<double>.Build.Dense(before.Length, node => rows.B[node] * before[node] + rows.C[node]));
    }
}
