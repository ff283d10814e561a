using System.Runtime.CompilerServices;
using Verb.Diffusion.Budget;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// Estimates the error of splitting a cycle, from the states that it passes through. The second local half differs from
/// the first by how the local terms answer the cycle's other changes. That is of second order in the cycle, like the
/// error that splitting leaves in a balance of two processes, and about three times as large. It can owe no more to the
/// splitting than the radial step changed.
/// </summary>
[Experimental("VerbInternal")]
public sealed class SplittingError
{
    private readonly Shape shape;
    private readonly CellBudget budget;
    private readonly WorkerPool pool;
    private readonly double[] start;
    private readonly double[] afterLocal;
    private readonly double[] afterRadial;
    private readonly double[] errors;
    private readonly PsdEnvelope envelope;
    private readonly Action<int, int> measureShell;
    private double[] psd = [];

    public SplittingError(Shape shape, CellBudget budget, WorkerPool pool)
    {
        this.shape = shape;
        this.budget = budget;
        this.pool = pool;
        measureShell = MeasureShell;
        start = new double[shape.Nodes];
        afterLocal = new double[shape.Nodes];
        afterRadial = new double[shape.Nodes];
        errors = new double[shape.Shells];
        envelope = new PsdEnvelope(shape, pool);
    }

    public void NoteStart(double[] f) => f.CopyTo(start, 0);

    public void NoteMiddle(double[] f, bool afterInner) => f.CopyTo(afterInner ? afterRadial : afterLocal, 0);

    public void Restore(double[] f) => start.CopyTo(f, 0);

    /// <summary>The RMS relative error of the cycle that ended with <paramref name="f"/>.</summary>
    public double Measure(double[] f)
    {
        psd = f;
        envelope.Measure(f);
        pool.For(shape.Shells, measureShell);
        double sum = 0;
        foreach (double error in errors)
        {
            sum += error;
        }

        return Math.Sqrt(sum / shape.Nodes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T At<T>(double[] field, int node)
        where T : unmanaged, IWide<T> => Unsafe.As<double, T>(ref field[node]);

    private void MeasureShell(int shell, int worker)
    {
        WideN sums = 0;
        Wide1 rest = 0;
        for (int j = 0; j < shape.Energies && budget.ShellWeights[shell] > 0; j++)
        {
            int node = shape.Index(shell, j, 0);
            int end = shape.Index(shell, j + 1, 0);
            double small = envelope.SmallBelow(shell, j);
            for (; node + WideN.Lanes <= end; node += WideN.Lanes)
            {
                sums += Square<WideN>(node, small);
            }

            for (; node < end; node++)
            {
                rest += Square<Wide1>(node, small);
            }
        }

        errors[shell] = Wide.Sum(sums) + Wide.Sum(rest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Square<T>(int node, double small)
        where T : unmanaged, IWide<T>
    {
        T f0 = At<T>(start, node);
        T f1 = At<T>(afterLocal, node);
        T f2 = At<T>(afterRadial, node);
        T f3 = At<T>(psd, node);
        T error = T.IfLess(
            0,
            At<T>(budget.AllAreas, node),
            T.Min(T.Abs(f3 - f2 - (f1 - f0)), T.Abs(f2 - f1)) * (1.0 / 3),
            0);
        return ErrorScale.Square(error, T.Max(T.Abs(f0), f3) + small);
    }
}
