using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Radial;

/// <summary>
/// Books what a step of a tile exchanged with the world: through its two ends, by loss and from the source.
/// </summary>
internal sealed class TileFlows<T>(RadialTile<T> tile)
    where T : unmanaged, IWide<T>
{
    private readonly WideArray<T> changes = tile.NewArray();

    /// <param name="mean">f, as a mean over the step.</param>
    /// <param name="open">The share of each node's outflow that was let go; null for all of it.</param>
    /// <param name="days">The step.</param>
    /// <param name="flows">Receives the amounts.</param>
    public void Account(WideArray<T> mean, WideArray<T>? open, double days, ref Flows flows)
    {
        int width = RadialTile<T>.Width;
        RadialOperator terms = tile.Terms;
        bool lowerCell = terms.Cells.IsHalfCell(0);
        bool upperCell = terms.Cells.IsHalfCell(terms.Cells.Size - 1);
        for (int v = 0, i = tile.First; v < width; v++, i++)
        {
            changes[i] = lowerCell ? tile.LowerEnd[v] : tile.Down[i] * (mean[i - width] - mean[i]);
        }

        Book(Flow.InnerL, tile.First, tile.First + width, ref flows);
        for (int v = 0, i = tile.End - width; v < width; v++, i++)
        {
            changes[i] = upperCell ? tile.UpperEnd[v] : tile.Up[i] * (mean[i + width] - mean[i]);
        }

        Book(Flow.OuterL, tile.End - width, tile.End, ref flows);
        if (terms.Loss.HasTerms)
        {
            for (int i = tile.First; i < tile.End; i++)
            {
                changes[i] = -tile.Loss[i] * mean[i];
            }

            Book(Flow.Lifetime, tile.First, tile.End, ref flows);
        }

        if (terms.Source.HasTerms)
        {
            tile.Source.Span.CopyTo(changes.Span);
            Book(Flow.Source, tile.First, tile.End, ref flows);
        }

        void Book(Flow flow, int from, int to, ref Flows flows)
        {
            for (int i = from; i < to; i++)
            {
                changes[i] *= open is { } shares ? days * T.IfLess(changes[i], 0, shares[i], 1) : days;
            }

            tile.Account(flow, changes, from, to, ref flows);
        }
    }
}
