using MathNet.Numerics.LinearAlgebra;
using Verb.Analysis.Fitting.Keys;

namespace Verb.Analysis.Fitting.Search;

/// <summary>The cost near a trial, as Gauss and Newton take it: with residuals that are linear in the keys.</summary>
internal sealed class QuadraticModel
{
    /// <summary>The prior's own curvature is 1, so less damping than this changes nothing.</summary>
    private const double LeastDamping = 0.1;

    private const double DampingGrowth = 1.3;

    private readonly Matrix<double> curvature;
    private readonly Vector<double> gradient;

    /// <summary>How far each scaled key may move down and up.</summary>
    private readonly double[] lowest;
    private readonly double[] highest;

    public QuadraticModel(Trial at, Derivatives derivatives, FreeKey[] keys)
    {
        Matrix<double> jacobian = derivatives.Matrix;
        curvature = jacobian.TransposeThisAndMultiply(jacobian) + CreateMatrix.DenseIdentity<double>(keys.Length);
        gradient = jacobian.TransposeThisAndMultiply(at.Residuals) + at.Scaled;
        lowest = [.. keys.Select((key, i) => derivatives.IsUnknown[i] ? 0 : key.Scaled(key.Min) - at.Scaled[i])];
        highest = [.. keys.Select((key, i) => derivatives.IsUnknown[i] ? 0 : key.Scaled(key.Max) - at.Scaled[i])];
    }

    /// <summary>The fall in cost that a step promises.</summary>
    public double Fall(Vector<double> step) => -(2 * (gradient * step) + step * (curvature * step));

    /// <summary>The step with the least damping that moves no key by more than the reach.</summary>
    public Vector<double> StepWithin(double reach)
    {
        for (double damping = 0; ; damping = Math.Max(DampingGrowth * damping, LeastDamping))
        {
            Vector<double> step = Step(damping);
            if (!(step.AbsoluteMaximum() > reach))
            {
                return step;
            }
        }
    }

    /// <summary>
    /// The minimum within the bounds, by the active-set method: a key that meets its bound is held there, until the
    /// slope draws it back inside.
    /// </summary>
    private Vector<double> Step(double damping)
    {
        const int MostChangesPerKey = 5;
        int count = gradient.Count;
        Matrix<double> damped = curvature + damping * CreateMatrix.DenseIdentity<double>(count);
        Vector<double> step = CreateVector.Dense<double>(count);
        bool[] isHeld = [.. lowest.Zip(highest, (low, high) => low == high)];
        for (int change = 0; change <= MostChangesPerKey * count; change++)
        {
            Vector<double> move = MoveOfLoose(damped, gradient + damped * step, isHeld);
            double Room(int i) => move[i] == 0 ? 1 : ((move[i] < 0 ? lowest[i] : highest[i]) - step[i]) / move[i];
            int nearest = Enumerable.Range(0, count).MinBy(Room);
            if (Room(nearest) < 1)
            {
                step += Math.Max(Room(nearest), 0) * move;
                step[nearest] = move[nearest] < 0 ? lowest[nearest] : highest[nearest];
                isHeld[nearest] = true;
                continue;
            }

            step += move;
            Vector<double> slope = gradient + damped * step;
            int drawnInside = Enumerable
                .Range(0, count)
                .FirstOrDefault(i => isHeld[i] && (slope[i] < 0 ? step[i] < highest[i] : step[i] > lowest[i]), -1);
            if (drawnInside < 0)
            {
                break;
            }

            isHeld[drawnInside] = false;
        }

        return step;
    }

    private static Vector<double> MoveOfLoose(Matrix<double> damped, Vector<double> slope, bool[] isHeld)
    {
        int count = slope.Count;
        double Entry(int i, int j) => isHeld[i] || isHeld[j] ? (i == j ? 1 : 0) : damped[i, j];
        Vector<double> downhill = CreateVector.Dense(count, i => isHeld[i] ? 0 : -slope[i]);
        return CreateMatrix.Dense<double>(count, count, Entry).LU().Solve(downhill);
    }
}
