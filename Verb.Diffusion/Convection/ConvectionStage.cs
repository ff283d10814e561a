using Verb.Diffusion.Budget;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// Drift in P and R, with drag, losses and sources. Lanes that need about as many sub-steps share a vector, and each
/// leaves it after its own count, so no result depends on its neighbours. With drag, a task is all the V of one K.
/// </summary>
[Experimental("VerbInternal")]
public sealed class ConvectionStage<T> : IBuiltInStage
    where T : unmanaged, IWide<T>
{
    private readonly ConvectionOperator terms;
    private readonly CellBudget budget;
    private readonly WorkerPool pool;
    private readonly SubStepCounts counts;
    private readonly int lanesPerTask;
    private readonly int[] order;
    private readonly long[] sortKeys;
    private readonly Flows[] flows;
    private readonly DriftPlane<T>[][] planesOfWorker;
    private readonly DragLine[]? dragOfWorker;
    private readonly Action<int, int> advanceTask;
    private double[] psd = [];
    private double countedForDays = double.NaN;

    public ConvectionStage(ConvectionOperator terms, CellBudget budget, WorkerPool pool)
    {
        this.terms = terms;
        this.budget = budget;
        this.pool = pool;
        Shape shape = terms.Shape;
        bool original = terms.Terms.Method == ConvectionMethod.Original;
        advanceTask = AdvanceTask;
        counts = new SubStepCounts(terms);
        lanesPerTask = terms.DragEnds is null ? T.Lanes : shape.Energies;
        order = new int[shape.NodesPerShell];
        sortKeys = new long[order.Length];
        flows = new Flows[(order.Length + lanesPerTask - 1) / lanesPerTask];
        int planes = (lanesPerTask + T.Lanes - 1) / T.Lanes;
        planesOfWorker = pool.Each<DriftPlane<T>[]>(() => [.. Enumerable.Range(0, planes).Select(_ => NewPlane())]);
        dragOfWorker = terms.DragEnds is null ? null : pool.Each(NewDrag);

        DriftPlane<T> NewPlane() =>
            original ? new OriginalPlane<T>(terms, budget) : new ConservativePlane<T>(terms, budget);

        DragLine NewDrag() => original ? new QuickestDrag(shape.Energies) : new LimitedDrag(shape.Energies);
    }

    public void Update(double day)
    {
        budget.Area.Update(day);
        if (terms.Update(day))
        {
            countedForDays = double.NaN;
        }
    }

    public void Advance(double[] f, double stepDays)
    {
        if (countedForDays != stepDays)
        {
            counts.Count(stepDays);
            SortLanes();
            countedForDays = stepDays;
        }

        psd = f;
        pool.For(flows.Length, advanceTask);
        budget.Take(flows);
    }

    /// <summary>
    /// The longest first, so that threads end together. With drag, equal counts go by K and then by V.
    /// </summary>
    private void SortLanes()
    {
        Shape shape = terms.Shape;
        for (int lane = 0; lane < order.Length; lane++)
        {
            int rank = terms.DragEnds is null ? lane : lane % shape.Angles * shape.Energies + lane / shape.Angles;
            sortKeys[lane] = rank - (long)counts.OfLane[lane] * order.Length;
            order[lane] = lane;
        }

        Array.Sort(sortKeys, order);
    }

    private void AdvanceTask(int task, int worker)
    {
        DriftPlane<T>[] planes = planesOfWorker[worker];
        int first = task * lanesPerTask;
        ReadOnlySpan<int> lanes = order.AsSpan(first, Math.Min(lanesPerTask, order.Length - first));
        for (int i = 0; i < planes.Length; i++)
        {
            int end = Math.Min((i + 1) * T.Lanes, lanes.Length);
            planes[i].Load(psd, lanes[(i * T.Lanes)..end], counts.OfLane, countedForDays);
        }

        int most = counts.OfLane[lanes[0]];
        for (int subStep = 1; subStep <= most; subStep++)
        {
            foreach (DriftPlane<T> plane in planes)
            {
                plane.Drift(first: subStep == 1);
            }

            if (dragOfWorker is not null)
            {
                Drag(dragOfWorker[worker], planes, lanes, countedForDays / most, ref flows[task]);
            }

            foreach (DriftPlane<T> plane in planes)
            {
                plane.EndSubStep();
                plane.StoreFinished(subStep, psd, ref flows[task]);
            }
        }
    }

    private void Drag(DragLine line, DriftPlane<T>[] planes, ReadOnlySpan<int> lanes, double days, ref Flows booked)
    {
        Shape shape = terms.Shape;
        int last = shape.Energies - 1;
        for (int shell = 0; shell < shape.Shells; shell++)
        {
            ReadOnlySpan<double> v = terms.Mesh.X.AsSpan(shell * shape.Energies, shape.Energies);
            for (int j = 0; j <= last; j++)
            {
                line.Psd[j] = planes[j / T.Lanes].PsdAt(shell, j % T.Lanes);
                line.Velocity[j] = terms.VV[shell * shape.NodesPerShell + lanes[j]];
            }

            int onFace = shell * shape.Angles + lanes[0];
            (double low, double high) = line.Advance(v, terms.LowerV![onFace], terms.UpperV![onFace], days);
            for (int j = 0; j <= last; j++)
            {
                planes[j / T.Lanes].SetPsd(shell, j % T.Lanes, line.Psd[j]);
            }

            ReadOnlySpan<double> areas = budget.Areas(shell);
            booked.Add(Flow.DragLowV, low * areas[lanes[1]] * budget.ShellWeights[shell]);
            booked.Add(Flow.DragHighV, high * areas[lanes[last - 1]] * budget.ShellWeights[shell]);
        }
    }
}
