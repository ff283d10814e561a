using System.Numerics;
using Verb.Diffusion.Budget;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion;

/// <summary>
/// Raises f to a floor, and in the same pass finds its largest size, which is how a blow-up is noticed.
/// </summary>
[Experimental("VerbInternal")]
public sealed class FloorStage : IBuiltInStage
{
    private readonly Shape shape;
    private readonly double floor;
    private readonly WorkerPool pool;
    private readonly double[] largest;
    private readonly double[] raised;
    private readonly CellBudget budget;
    private readonly Action<int, int> raiseShell;
    private double[] psd = [];

    public FloorStage(Shape shape, double? floor, CellBudget budget, WorkerPool pool)
    {
        this.shape = shape;
        this.floor = floor ?? double.NegativeInfinity;
        this.budget = budget;
        this.pool = pool;
        largest = new double[shape.Shells];
        raised = new double[shape.Shells];
        raiseShell = RaiseShell;
    }

    /// <summary>The largest |f| that the last pass left; NaN if there was one.</summary>
    public double Largest
    {
        get
        {
            double most = 0;
            foreach (double value in largest)
            {
                most = Math.Max(most, value);
            }

            return most;
        }
    }

    public void Update(double day) { }

    public void Advance(double[] f, double stepDays)
    {
        psd = f;
        pool.For(shape.Shells, raiseShell);
        budget.Totals.Add(Flow.Floor, CellBudget.Dot(raised, budget.ShellWeights));
    }

    private void RaiseShell(int shell, int worker)
    {
        Span<double> f = shape.Shell(psd, shell);
        ReadOnlySpan<double> areas = budget.Areas(shell);

        // Without their signs, the bits of doubles order as whole numbers do, with NaN above infinity.
        Vector<long> sizes = Vector<long>.Zero;
        Vector<double> floors = new(floor);
        Vector<double> added = Vector<double>.Zero;
        int i = 0;
        for (; i <= f.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> values = new(f[i..]);
            Vector<long> low = Vector.LessThan(values, floors);
            if (low != Vector<long>.Zero)
            {
                added +=
                    Vector.ConditionalSelect(low, floors - values, Vector<double>.Zero)
                    * new Vector<double>(areas[i..]);
                values = Vector.ConditionalSelect(low, floors, values);
                values.CopyTo(f[i..]);
            }

            sizes = Vector.Max(sizes, Vector.AsVectorInt64(Vector.Abs(values)));
        }

        double most = 0;
        double sum = Vector.Sum(added);
        for (int lane = 0; lane < Vector<long>.Count; lane++)
        {
            most = Math.Max(most, BitConverter.Int64BitsToDouble(sizes[lane]));
        }

        for (; i < f.Length; i++)
        {
            sum += f[i] < floor ? (floor - f[i]) * areas[i] : 0;
            f[i] = Math.Max(f[i], floor);
            most = Math.Max(most, Math.Abs(f[i]));
        }

        largest[shell] = most;
        raised[shell] = sum;
    }
}
