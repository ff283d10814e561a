using Verb.Boundary;
using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>
/// What belongs to each cell of a group: its Jacobian and area, losses and source. They seldom change, so they stay in
/// lanes.
/// </summary>
internal sealed class CellTerms<T>
    where T : unmanaged, IWide<T>
{
    private readonly ShellGroup<T> group;
    private readonly Field jacobian;
    private readonly Field area;
    private readonly Field source;
    private readonly Field[] losses;
    private readonly Field[] all;
    private double sourcePerDay;

    public CellTerms(ShellGroup<T> group)
    {
        this.group = group;
        LocalOperator terms = group.Terms;
        Field New(MatrixCursor matrix) => new(matrix, new WideArray<T>(group.Nodes));
        jacobian = New(terms.Jacobian);
        area = New(terms.Budget.Area);
        source = New(terms.Source);
        losses = [.. terms.Losses.Select(loss => New(loss.Rate))];
        all = [jacobian, area, source, .. losses];
        Loss = new WideArray<T>(group.Nodes);
    }

    public WideArray<T> G => jacobian.Values;

    /// <summary>Zero at the nodes that a boundary sets.</summary>
    public WideArray<T> Area => area.Values;

    /// <summary>The sum of the rates of loss.</summary>
    public WideArray<T> Loss { get; }

    /// <summary>Undefined unless <see cref="HasSource"/>.</summary>
    public WideArray<T> Source => source.Values;

    public bool HasSource => !source.IsZero;

    /// <summary>Call after each update of the operator.</summary>
    public void NoteChanges()
    {
        foreach (Field field in all)
        {
            field.IsStale |= group.Changed(field.Matrix);
        }
    }

    public void Refresh()
    {
        bool lossChanged = false;
        bool sourceChanged = source.IsStale || area.IsStale;
        foreach (Field field in losses)
        {
            lossChanged |= field.IsStale;
        }

        foreach (Field field in all)
        {
            if (!field.IsStale)
            {
                continue;
            }

            // A source or a loss that is zero is skipped wherever it would be used.
            field.IsZero = field != area && field != jacobian && group.IsZero(field.Matrix);
            if (!field.IsZero)
            {
                group.Gather(field.Matrix, field.Values);
            }

            field.IsStale = false;
        }

        if (lossChanged)
        {
            SumLosses();
        }

        if (sourceChanged)
        {
            T sum = 0;
            for (nint i = 0; HasSource && i < group.Nodes; i++)
            {
                sum = T.MultiplyAdd(Area[i], Source[i], sum);
            }

            sourcePerDay = Wide.Sum(sum * group.Weight);
        }
    }

    /// <summary>
    /// Books the source over <paramref name="days"/>, and the losses of a PSD whose integral over them is
    /// <paramref name="scale"/> × <paramref name="psd"/>.
    /// </summary>
    public void Account(WideArray<T> psd, double scale, double days, ref Flows flows)
    {
        flows.Add(Flow.Source, days * sourcePerDay);
        WideArray<T> areas = Area;
        for (int kind = 0; kind < losses.Length; kind++)
        {
            WideArray<T> rate = losses[kind].Values;
            T sum = 0;
            for (nint i = 0, end = losses[kind].IsZero ? 0 : psd.Length; i < end; i++)
            {
                sum = T.MultiplyAdd(areas[i] * rate[i], psd[i], sum);
            }

            flows.Add(group.Terms.Losses[kind].Flow, -scale * Wide.Sum(sum * group.Weight));
        }
    }

    private void SumLosses()
    {
        WideArray<T> sum = Loss.Cleared();
        foreach (Field field in losses)
        {
            WideArray<T> rate = field.Values;
            for (nint i = 0, end = field.IsZero ? 0 : sum.Length; i < end; i++)
            {
                sum[i] += rate[i];
            }
        }
    }

    private sealed class Field(MatrixCursor matrix, WideArray<T> values)
    {
        public MatrixCursor Matrix => matrix;

        public WideArray<T> Values => values;

        public bool IsStale { get; set; } = true;

        public bool IsZero { get; set; }
    }
}
