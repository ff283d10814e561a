using Verb.Diffusion.Budget;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Radial;

/// <summary>
/// Carries f to the radial grid and the result back, without smearing. Interpolating the whole field both ways would
/// blur it at every step, even with no diffusion. Here f stays on the local grid, and only what flowed in is
/// interpolated: f′ = kept × f + gained. That stays positive, and changes nothing as DLL goes to zero.
/// </summary>
[Experimental("VerbInternal")]
public sealed class RadialExchange
{
    private readonly Shape shape;
    private readonly GridTransfer transfer;
    private readonly Faces ends;
    private readonly CellBudget budget;

    /// <summary>For each shell, Σ area × the change of f: over all its cells, and above the radial grid.</summary>
    private readonly (double All, double Above)[] gains;

    /// <summary>
    /// The upper energy face if its values are fixed. It then supplies what flows in above the radial grid's highest
    /// energy.
    /// </summary>
    private readonly Face? top;

    /// <summary>Null unless a boundary sets the lowest energy.</summary>
    private readonly LowestCell? lowestCell;

    private readonly WorkerPool pool;
    private readonly (double[] Transfer, double[] Kept, double[] Gained, double[] Top)[] scratches;
    private readonly Action<int, int> carry;
    private readonly Action<int, int> bringBack;
    private double[] local = [];

    public RadialExchange(BeltGrid grid, Interpolation interpolation, CellBudget budget, WorkerPool pool)
    {
        shape = grid.Shape;
        transfer = new GridTransfer(grid, interpolation);
        ends = budget.L.Faces!;
        this.budget = budget;
        this.pool = pool;
        top = budget.Energy.Faces?.Upper is { IsSlope: false } upper ? upper : null;
        carry = Carry;
        bringBack = BringBack;
        gains = new (double, double)[shape.Ls];
        Overlap = new GridOverlap(grid, budget);
        lowestCell = budget.Energy.HasCell(0) ? null : new LowestCell(grid, Overlap.Faces);
        Psd = GC.AllocateUninitializedArray<double>(shape.Nodes);
        Kept = GC.AllocateUninitializedArray<double>(shape.Nodes);
        scratches = pool.Each(() =>
            (
                transfer.NewScratch(),
                new double[shape.NodesPerShell],
                new double[shape.NodesPerShell],
                new double[shape.Angles]));
    }

    /// <summary>
    /// On the radial grid: f after <see cref="ToRadial"/>, and what was gained before <see cref="ToLocal"/>.
    /// </summary>
    public double[] Psd { get; }

    /// <summary>On the radial grid: the share of its old value that each node kept.</summary>
    public double[] Kept { get; }

    public GridOverlap Overlap { get; }

    public void Update(double day) => top?.Values.Update(day);

    public void ToRadial(double[] f)
    {
        local = f;
        pool.For(shape.Ls, carry);
    }

    /// <summary>Brings the result back, and books what the local grid gained by it.</summary>
    public void ToLocal(double[] f)
    {
        local = f;
        pool.For(shape.Ls, bringBack);
        for (int l = 0; l < shape.Ls; l++)
        {
            budget.Totals.Add(Flow.AboveGrid, budget.ShellWeights[l] * gains[l].Above);
            budget.Totals.Add(Flow.Transfer, budget.ShellWeights[l] * (gains[l].All - gains[l].Above));
        }
    }

    private void Carry(int l, int worker)
    {
        transfer.ToRadial(l, shape.Shell(local, l), shape.Shell(Psd, l), scratches[worker].Transfer);
        lowestCell?.NoteStart(l, shape.Shell(Psd, l));
    }

    private void BringBack(int l, int worker)
    {
        if ((l == 0 && !ends.Lower.IsSlope) || (l == shape.Ls - 1 && !ends.Upper.IsSlope))
        {
            return;
        }

        (double[] scratch, double[] weights, double[] gained, double[] topScratch) = scratches[worker];
        ReadOnlySpan<double> kept = shape.Shell(Kept, l);
        if (!kept[1..].SequenceEqual(kept[..^1]))
        {
            transfer.WeightsToLocal(l, kept, weights);
            kept = weights;
        }

        transfer.ToLocal(l, shape.Shell(Psd, l), gained, scratch);
        ReadOnlySpan<double> above = top is null ? [] : top.Values.Read(l * shape.Angles, topScratch);
        for (int k = 0; k < above.Length; k++)
        {
            for (int i = transfer.Reach(l, k) * shape.Angles + k; i < gained.Length; i += shape.Angles)
            {
                gained[i] = (1 - kept[i]) * above[k];
            }
        }

        Span<double> f = shape.Shell(local, l);
        for (int i = 0; i < f.Length; i++)
        {
            double result = kept[i] * f[i] + gained[i];
            if (lowestCell is not null && i >= shape.Angles && i < 2 * shape.Angles)
            {
                int angle = i - shape.Angles;
                result = lowestCell.Result(l, angle, f[i], result, shape.Shell(Kept, l), shape.Shell(Psd, l));
            }

            gained[i] = result - f[i];
            f[i] = result;
        }

        ReadOnlySpan<double> areasAbove = Overlap.AboveRadialGrid(l);
        gains[l].All = CellBudget.Dot(gained, budget.Areas(l));
        gains[l].Above = CellBudget.Dot(areasAbove, gained.AsSpan(gained.Length - areasAbove.Length));
    }
}
