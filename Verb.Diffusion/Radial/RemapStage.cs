using Verb.Boundary;
using Verb.Diffusion.Budget;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Radial;

/// <summary>
/// Adiabatic transport: when the L* of the nodes changes, f keeps its profile in L* and is read off at the new values,
/// by monotone cubics (Fritsch and Carlson 1980). Beyond the old range it takes the value at the end.
/// </summary>
[Experimental("VerbInternal")]
public sealed class RemapStage : IBuiltInStage
{
    private readonly Mesh mesh;
    private readonly MatrixCursor lstar;
    private readonly CellBudget budget;
    private readonly WorkerPool pool;
    private readonly double[] oldL;
    private readonly double[] newL;
    private readonly double[][] scratches;
    private readonly Action<int, int> remapRow;
    private double[] psd = [];

    public RemapStage(Mesh mesh, double startDay, CellBudget budget, WorkerPool pool)
    {
        this.mesh = mesh;
        this.budget = budget;
        this.pool = pool;
        remapRow = RemapRow;
        lstar = mesh.L.Open();
        oldL = new double[mesh.Shape.Nodes];
        newL = new double[mesh.Shape.Nodes];
        Restart(startDay);
        scratches = pool.Each(() => new double[3 * mesh.Shape.Ls]);
    }

    /// <summary>Takes f to lie on the L* of this day.</summary>
    public void Restart(double day)
    {
        lstar.Update(day);
        lstar.Read(0, newL).CopyTo(newL);
        newL.CopyTo(oldL, 0);
    }

    public void Update(double day)
    {
        if (lstar.Update(day))
        {
            lstar.Read(0, newL).CopyTo(newL);
        }
    }

    public void Advance(double[] f, double stepDays)
    {
        if (!oldL.AsSpan().SequenceEqual(newL))
        {
            psd = f;
            double before = budget.Content(f);
            pool.For(mesh.Shape.Sectors * mesh.Shape.Energies, remapRow);
            budget.Totals.Add(Flow.Remapping, budget.Content(f) - before);
            newL.CopyTo(oldL, 0);
        }
    }

    private static void MonotoneSlopes(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> slopes)
    {
        for (int i = 0; i < x.Length; i++)
        {
            int low = Math.Max(i, 1);
            int high = Math.Min(i + 1, x.Length - 1);
            double below = (y[low] - y[low - 1]) / (x[low] - x[low - 1]);
            double above = (y[high] - y[high - 1]) / (x[high] - x[high - 1]);
            slopes[i] = Math.Sign(below) == Math.Sign(above) ? (below + above) / 2 : 0;
        }

        for (int i = 1; i < x.Length; i++)
        {
            double most = 3 * Math.Abs((y[i] - y[i - 1]) / (x[i] - x[i - 1]));
            double size = double.Hypot(slopes[i - 1], slopes[i]);
            if (size > most)
            {
                slopes[i - 1] *= most / size;
                slopes[i] *= most / size;
            }
        }
    }

    private void RemapRow(int row, int worker)
    {
        Shape shape = mesh.Shape;
        (int sector, int j) = Math.DivRem(row, shape.Energies);
        Span<double> x = scratches[worker].AsSpan(0, shape.Ls);
        Span<double> y = scratches[worker].AsSpan(shape.Ls, shape.Ls);
        Span<double> slopes = scratches[worker].AsSpan(2 * shape.Ls);
        for (int k = 0; k < shape.Angles; k++)
        {
            int first = shape.Index(sector * shape.Ls, j, k);
            int stride = shape.NodesPerShell;
            double direction = oldL[first + stride] > oldL[first] ? 1 : -1;
            for (int l = 0; l < shape.Ls; l++)
            {
                x[l] = direction * oldL[first + l * stride];
                y[l] = psd[first + l * stride];
            }

            MonotoneSlopes(x, y, slopes);
            for (int l = 0; l < shape.Ls; l++)
            {
                (int i, double t) = Axis.Locate(x, direction * newL[first + l * stride]);
                double width = x[i + 1] - x[i];
                double rise = y[i + 1] - y[i];
                double bulge = (1 - t) * (width * slopes[i] - rise) - t * (width * slopes[i + 1] - rise);
                psd[first + l * stride] = (1 - t) * y[i] + t * y[i + 1] + t * (1 - t) * bulge;
            }
        }
    }
}
