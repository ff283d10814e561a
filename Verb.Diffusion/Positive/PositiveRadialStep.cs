using System.Runtime.CompilerServices;
using Verb.Diffusion.Budget;
using Verb.Diffusion.Radial;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// Radial diffusion of a tile by the positive method: quarter steps under error control, with outflows limited where a
/// cell would run short.
/// </summary>
internal sealed class PositiveRadialStep<T>(RadialTile<T> tile, PsdEnvelope envelope, double tolerance)
    : IRadialStep<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Enough to follow the front that enters an empty belt on a fine grid.</summary>
    private const int MostHalvings = 24;

    /// <summary>Keeps the share that stays on a node clear of underflow.</summary>
    private const double LeastExponent = -200;

    /// <summary>A relative shortfall up to this is rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly TileFactors<T> factors = new(tile);
    private readonly TileFlows<T> tileFlows = new(tile);
    private readonly WideArray<T>[] quarters = [tile.NewArray(), tile.NewArray(), tile.NewArray(), tile.NewArray()];
    private readonly WideArray<T> start = tile.NewArray();
    private readonly WideArray<T> open = tile.NewArray();
    private readonly WideArray<T> small = tile.NewArray();
    private bool runsShort;

    public RadialTile<T> Tile => tile;

    private static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => RadialTile<T>.Width;
    }

    // The outcome of a sub-step takes the place of its quarter steps.
    private WideArray<T> Result => quarters[3];

    private WideArray<T> Mean => quarters[2];

    private WideArray<T> Least => quarters[1];

    public bool Advance(WideArray<T> psd, double days, ref Flows flows)
    {
        psd.Span.CopyTo(start.Span);
        tile.Read(envelope, small);
        var control = new StepSizeControl(days, order: 3, MostHalvings);
        for (double factored = double.NaN; !control.IsDone;)
        {
            if (control.Days != factored)
            {
                factored = control.Days;
                factors.Factor(factored / 4);
            }

            if (control.Accepts(Try(psd) / tolerance))
            {
                tileFlows.Account(Mean, runsShort ? Limit(factored) : null, factored, ref flows);
                Result.Span.CopyTo(psd.Span);
            }
        }

        return !control.FellShort;
    }

    /// <summary>
    /// What stays on a node decays as exp(−rate × days); the rest of the result flowed in (Duhamel's principle).
    /// </summary>
    public void Split(WideArray<T> psd, WideArray<T> kept, double days)
    {
        WideArray<T> down = tile.Down;
        WideArray<T> up = tile.Up;
        WideArray<T> loss = tile.Loss;
        WideArray<T> old = start;
        T step = days;
        for (nint i = tile.First, end = tile.End; i < end; i++)
        {
            T share = T.Exp(T.Max(-step * (down[i] + up[i] + loss[i]), LeastExponent));
            T gained = psd[i] - share * old[i];

            // Where the result is below even that, all of it counts as kept.
            kept[i] = T.IfLess(gained, -Rounding * share * old[i], psd[i] / old[i], share);
            psd[i] = T.Max(gained, 0);
        }
    }

    private double Try(WideArray<T> f)
    {
        WideArray<T> from = f;
        foreach (WideArray<T> y in quarters)
        {
            from.Span.CopyTo(y.Span);
            factors.Solve(y);
            from = y;
        }

        WideArray<T> y1 = quarters[0];
        WideArray<T> y2 = quarters[1];
        WideArray<T> y3 = quarters[2];
        WideArray<T> y4 = quarters[3];
        nint first = tile.First;
        nint end = tile.End;
        T shortfall = 0;
        T sum = 0;
        for (nint i = first; i < end; i++)
        {
            var steps = new QuarterSteps<T>(y1[i], y2[i], y3[i], y4[i]);
            T result = steps.Result;
            T least = steps.Least(f[i]);
            y2[i] = least;
            y3[i] = steps.Mean;
            y4[i] = result;
            shortfall = T.Max(shortfall, least - result);
            sum += ErrorScale.Square(
                T.Abs(steps.Error) + T.Max(least - result, 0),
                T.Max(T.Abs(f[i]), result) + small[i]);
        }

        runsShort = Wide.Largest(shortfall) > 0;
        return Math.Sqrt(Wide.Sum(sum) / ((end - first) * T.Lanes));
    }

    /// <summary>
    /// Cuts the outflow of each cell that would end below its least. Flow along a line cannot circle, so a sweep
    /// outward and one inward settle every cell. Returns the share of each cell's outflow that remains.
    /// </summary>
    private WideArray<T> Limit(double days)
    {
        open.Span.Fill(1);
        for (nint i = tile.First; i < tile.End; i++)
        {
            Settle(i, days);
        }

        for (nint i = tile.End - 1; i >= tile.First; i--)
        {
            Settle(i, days);
        }

        for (nint i = tile.First; i < tile.End; i++)
        {
            Result[i] = T.Max(Least[i], Balance(i, days, out T outflow) + (1 - open[i]) * outflow);
        }

        return open;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(nint i, T days)
    {
        T wanted = Least[i] - Balance(i, days, out T outflow);
        open[i] = T.IfLess(0, wanted, T.IfLess(wanted, outflow, 1 - wanted / outflow, 0), 1);
    }

    /// <summary>The result of a cell with its neighbours' outflows cut, and its own whole outflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Balance(nint i, T days, out T outflow)
    {
        WideArray<T> mean = Mean;
        T fromInside = days * tile.Down[i] * (mean[i - Width] - mean[i]);
        T fromOutside = days * tile.Up[i] * (mean[i + Width] - mean[i]);
        T throughEnd = 0;
        if (i < tile.First + Width && tile.Terms.Faces.Lower.IsSlope)
        {
            throughEnd = tile.LowerEnd[i - tile.First];
        }
        else if (i >= tile.End - Width && tile.Terms.Faces.Upper.IsSlope)
        {
            throughEnd = tile.UpperEnd[i - tile.End + Width];
        }

        outflow = -(
            T.Min(fromInside, 0)
            + T.Min(fromOutside, 0)
            + days * (T.Min(-tile.Loss[i] * mean[i], 0) + T.Min(tile.Source[i], 0) + T.Min(throughEnd, 0)));
        return Result[i] - (1 - open[i - Width]) * T.Max(fromInside, 0) - (1 - open[i + Width]) * T.Max(fromOutside, 0);
    }
}
