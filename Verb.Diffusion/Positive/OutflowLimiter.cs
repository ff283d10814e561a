using Verb.Diffusion.Budget;
using Verb.Diffusion.Local;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// Keeps f positive without making electrons. Where a sub-step would leave a cell with too little, all that left the
/// cell is cut by the same share, and the cells that would have received it are looked at in turn. Few cells ever need
/// this, so it works on one lane at a time.
/// </summary>
internal sealed class OutflowLimiter<T>(int nodes)
    where T : unmanaged, IWide<T>
{
    /// <summary>
    /// A shortfall can circle among empty cells. A cell that it reaches this often sends nothing more, which ends that.
    /// </summary>
    private const int MostVisits = 16;

    private readonly double[] open = new double[nodes];
    private readonly byte[] visits = new byte[nodes];
    private readonly bool[] waiting = new bool[nodes];
    private readonly Queue<int> queue = new(nodes);

    /// <summary>Raises <see cref="SubStep{T}.Result"/> to <see cref="SubStep{T}.Least"/> in one lane.</summary>
    public void Limit(FittedOperator<T> terms, SubStep<T> step, int lane, double days, ref Flows flows)
    {
        Array.Fill(open, 1);
        Array.Clear(visits);
        for (int n = 0; n < nodes; n++)
        {
            Check(step, n, lane);
        }

        while (queue.TryDequeue(out int n))
        {
            waiting[n] = false;
            if (terms.OverArea.At(n, lane) > 0)
            {
                Cut(terms, step, n, lane, days, ref flows);
            }
        }
    }

    private static Flow SideAt(FittedOperator<T> terms, int node, bool alongEnergy)
    {
        (int j, int k) = Math.DivRem(node, terms.Group.Angle.Size);
        if (alongEnergy)
        {
            return j == 0 ? Flow.LowEnergy : Flow.HighEnergy;
        }

        return k == 0 ? Flow.LowAngle : Flow.HighAngle;
    }

    /// <summary>
    /// The flow to which a negative forcing of a node belongs: its face if it lies on one with a slope, else the
    /// source.
    /// </summary>
    private static Flow Drain(FittedOperator<T> terms, int node, int lane)
    {
        foreach (Side<T> side in terms.Sides)
        {
            int i = side.OfEnergy ? node % terms.Group.Angle.Size : node / terms.Group.Angle.Size;
            if (side.Node(i) == node && side.Face.IsSlope && side.Values.At(i, lane) != 0)
            {
                return side.Flow;
            }
        }

        return Flow.Source;
    }

    private void Check(SubStep<T> step, int n, int lane)
    {
        if (step.Result.At(n, lane) < step.Least.At(n, lane) && !waiting[n])
        {
            waiting[n] = true;
            queue.Enqueue(n);
        }
    }

    private void Cut(FittedOperator<T> terms, SubStep<T> step, int n, int lane, double days, ref Flows flows)
    {
        int angles = terms.Group.Angle.Size;
        double area = terms.Cells.Area.At(n, lane);
        double weight = Wide.Lane(terms.Group.Weight, lane);

        // What left the cell: to each neighbour, by loss, and by a negative source.
        ReadOnlySpan<int> neighbours = [n - angles, n + angles, n - 1, n + 1];
        ReadOnlySpan<double> sent =
        [
            n >= angles ? Math.Max(0, days * Wide.Lane(terms.Energy.Flux(step.Mean, n - angles), lane)) : 0,
            n + angles < nodes ? Math.Max(0, -days * Wide.Lane(terms.Energy.Flux(step.Mean, n), lane)) : 0,
            n % angles > 0 ? Math.Max(0, days * Wide.Lane(terms.Angle.Flux(step.Mean, n - 1), lane)) : 0,
            n % angles < angles - 1 ? Math.Max(0, -days * Wide.Lane(terms.Angle.Flux(step.Mean, n), lane)) : 0,
        ];
        double integral = days * step.Mean.At(n, lane);
        double lost = Math.Max(0, area * terms.Cells.Loss.At(n, lane) * integral);
        double drained = Math.Max(0, -area * days * terms.Forcing.At(n, lane));
        double outflow = sent[0] + sent[1] + sent[2] + sent[3] + lost + drained;

        // Take back the share of all of it that the cell lacks, as far as any is still open.
        ref double result = ref step.Result.At(n, lane);
        double least = step.Least.At(n, lane);
        double wanted = area * (least - result);
        double share = visits[n] == MostVisits || wanted >= open[n] * outflow ? open[n] : wanted / outflow;
        open[n] -= share;
        visits[n] = (byte)Math.Min(visits[n] + 1, MostVisits);

        // Only rounding can leave the cell short now.
        result = Math.Max(least, result + share * outflow / area);
        step.TimeIntegral.At(n, lane) -= lost > 0 ? share * integral : 0;
        flows.Add(drained > 0 ? Drain(terms, n, lane) : Flow.Source, share * drained * weight);
        for (int side = 0; side < 4; side++)
        {
            int other = neighbours[side];
            if (share * sent[side] > 0 && terms.OverArea.At(other, lane) > 0)
            {
                step.Result.At(other, lane) -= share * sent[side] * terms.OverArea.At(other, lane);
                Check(step, other, lane);
            }
            else if (sent[side] > 0)
            {
                flows.Add(SideAt(terms, other, side < 2), share * sent[side] * weight);
            }
        }
    }
}
