using MathNet.Numerics.LinearAlgebra;
using Verb.Analysis.Fitting.Members;

namespace Verb.Analysis.Fitting.Search;

/// <summary>The derivative of each residual by each scaled key, from one-sided differences.</summary>
/// <param name="Matrix">A row for each observation, and a column for each key.</param>
/// <param name="IsUnknown">For each key, whether the members on both sides failed. Its column is then 0.</param>
internal sealed record Derivatives(Matrix<double> Matrix, bool[] IsUnknown)
{
    /// <summary>Null when the member at the values themselves fails.</summary>
    public static Derivatives? At(double[] values, FitProblem problem, Rounds rounds, string task)
    {
        int count = values.Length;
        double[][] neighbours = [.. problem.Free.Select((key, i) => key.Neighbours(values[i]))];
        FitMember Moved(int key, int side) =>
            new(problem.DerivativeKind, [.. values[..key], neighbours[key][side], .. values[(key + 1)..]]);

        int[] keys = [.. Enumerable.Range(0, count).Where(key => neighbours[key].Length > 0)];
        double[]?[] first = rounds.Run(
            task,
            [new FitMember(problem.DerivativeKind, values), .. keys.Select(key => Moved(key, 0))]);
        if (first[0] is not { } centre)
        {
            return null;
        }

        // Where a member failed, the other side may serve.
        int[] again = [.. keys.Where((key, i) => first[i + 1] is null && neighbours[key].Length > 1)];
        double[]?[] second = rounds.Run($"{task}, other side", [.. again.Select(key => Moved(key, 1))]);

        Vector<double> residuals = CreateVector.Dense(problem.Observations.Residuals(centre));
        Matrix<double> matrix = CreateMatrix.Dense<double>(centre.Length, count);
        bool[] isUnknown = [.. Enumerable.Repeat(true, count)];
        void Take(int[] moved, double[]?[] fluxes, int side)
        {
            foreach ((int key, double[]? flux) in moved.Zip(fluxes).Where(pair => pair.Second is not null))
            {
                double step = problem.Free[key].Scaled(neighbours[key][side]) - problem.Free[key].Scaled(values[key]);
                matrix.SetColumn(key, (CreateVector.Dense(problem.Observations.Residuals(flux!)) - residuals) / step);
                isUnknown[key] = false;
            }
        }

        Take(keys, first[1..], side: 0);
        Take(again, second, side: 1);
        return new Derivatives(matrix, isUnknown);
    }

    /// <summary>Why a key has no derivative; null when it has one.</summary>
    public string? FlawOf(int key)
    {
        if (IsUnknown[key])
        {
            return "the members that vary it failed";
        }

        return Matrix.Column(key).AbsoluteMaximum() == 0 ? "no effect on any observation" : null;
    }
}
