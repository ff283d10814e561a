using Verb.Diffusion.Budget;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>The electrons that each lane has gained since it was loaded.</summary>
internal struct DriftFlows<T>
    where T : unmanaged, IWide<T>
{
    public T Inner;
    public T Outer;
    public T Seam;
    public T Loss;
    public T Source;
}

/// <summary>
/// The (P, R) planes of a few V and K side by side, with R fastest. This class copies them from and to the fields; a
/// scheme moves them. Spare lanes repeat the last one.
/// </summary>
internal abstract class DriftPlane<T>(ConvectionOperator terms, CellBudget budget)
    where T : unmanaged, IWide<T>
{
    private readonly int[] lanes = new int[T.Lanes];
    private readonly int[] subSteps = new int[T.Lanes];
    private DriftFlows<T> gained;
    private int used;

    /// <summary>f, times <see cref="ScaleOfPsd"/>.</summary>
    protected WideArray<T> Psd { get; } = new(terms.Shape.Shells);

    protected ConvectionOperator Terms => terms;

    protected int Sectors { get; } = terms.Shape.Sectors;

    protected int Rings { get; } = terms.Shape.Ls;

    /// <summary>The length of a sub-step.</summary>
    protected T Days { get; private set; }

    protected WideArray<T> VP { get; } = new(terms.Shape.Shells);

    protected WideArray<T> VR { get; } = new(terms.Shape.Shells);

    protected WideArray<T> Jacobian { get; } = new(terms.Shape.Shells);

    protected WideArray<T> Loss { get; } = new(terms.Shape.Shells);

    protected WideArray<T> Source { get; } = new(terms.Shape.Shells);

    /// <summary>The budget's volume of each cell.</summary>
    protected WideArray<T> Volume { get; } = new(terms.Shape.Shells);

    /// <summary>The value or the slope at the inner R, in each sector.</summary>
    protected WideArray<T> Inner { get; } = new(terms.Shape.Sectors);

    protected WideArray<T> Outer { get; } = new(terms.Shape.Sectors);

    protected ref DriftFlows<T> Gained => ref gained;

    public void Load(double[] f, ReadOnlySpan<int> chosen, int[] subStepsOfLane, double stepDays)
    {
        used = chosen.Length;
        for (int i = 0; i < T.Lanes; i++)
        {
            lanes[i] = chosen[Math.Min(i, used - 1)];
            subSteps[i] = subStepsOfLane[lanes[i]];
            Days = T.WithLane(Days, i, stepDays / subSteps[i]);
        }

        Gather(f, Psd);
        Gather(terms.VP.Values, VP);
        Gather(terms.VR.Values, VR);
        Gather(terms.Jacobian.Values, Jacobian);
        Gather(terms.Loss.Values, Loss);
        Gather(terms.Source.Values, Source);
        Gather(terms.Inner?.Values ?? [], Inner);
        Gather(terms.Outer?.Values ?? [], Outer);
        Gather(budget.AllAreas, Volume);
        for (int shell = 0; shell < Volume.Length; shell++)
        {
            Volume[shell] *= budget.ShellWeights[shell];
        }

        gained = default;
        Prepare();
    }

    public double PsdAt(int shell, int lane) => Psd.At(shell, lane) / ScaleOfPsd(shell, lane);

    public void SetPsd(int shell, int lane, double psd) => Psd.At(shell, lane) = psd * ScaleOfPsd(shell, lane);

    /// <summary>The part of a sub-step that comes before the drag.</summary>
    public abstract void Drift(bool first);

    /// <summary>The part that comes after it.</summary>
    public virtual void EndSubStep() { }

    /// <summary>Writes back the lanes whose last sub-step this was. They go on with the rest, unread.</summary>
    public void StoreFinished(int subStep, double[] f, ref Flows flows)
    {
        if (!subSteps.AsSpan().Contains(subStep))
        {
            return;
        }

        DriftFlows<T> total = gained;
        WideArray<T> result = Result(ref total);
        Shape shape = terms.Shape;
        for (int i = 0; i < used; i++)
        {
            if (subSteps[i] != subStep)
            {
                continue;
            }

            for (int shell = 0, node = lanes[i]; shell < result.Length; shell++, node += shape.NodesPerShell)
            {
                f[node] = result.At(shell, i);
            }

            flows.Add(Flow.InnerR, Wide.Lane(total.Inner, i));
            flows.Add(Flow.OuterR, Wide.Lane(total.Outer, i));
            flows.Add(Flow.Seam, Wide.Lane(total.Seam, i));
            flows.Add(Flow.ConvectionLoss, Wide.Lane(total.Loss, i));
            flows.Add(Flow.Source, Wide.Lane(total.Source, i));
        }
    }

    /// <summary>Works out whatever stays the same through the sub-steps.</summary>
    protected abstract void Prepare();

    /// <summary>The factor with which a scheme keeps f between its sub-steps.</summary>
    protected virtual double ScaleOfPsd(int shell, int lane) => 1;

    /// <summary>f if the step ended here. <see cref="Psd"/> stays as it is, for the lanes that go on.</summary>
    protected virtual WideArray<T> Result(ref DriftFlows<T> total) => Psd;

    private void Gather(double[] field, WideArray<T> plane)
    {
        if (field.Length == 0)
        {
            plane.Span.Clear();
            return;
        }

        int stride = terms.Shape.NodesPerShell;
        int[] chosen = lanes;
        for (int shell = 0, first = 0; shell < plane.Length; shell++, first += stride)
        {
            for (int i = 0; i < T.Lanes; i++)
            {
                plane.At(shell, i) = field[first + chosen[i]];
            }
        }
    }
}
