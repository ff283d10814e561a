using Verb.Diffusion.Linear;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// One thread's attempt at a local sub-step of a group: its quarter steps, its result, and how far that can be trusted.
/// </summary>
internal sealed class SubStep<T>(int energies, int angles)
    where T : unmanaged, IWide<T>
{
    private readonly WideArray<T>[] quarters =
    [
        new(energies * angles),
        new(energies * angles),
        new(energies * angles),
        new(energies * angles),
    ];
    private readonly WideArray<T> rows = new(energies);

    // The outcome takes the place of the quarter steps, node by node.
    public WideArray<T> Result => quarters[3];

    public WideArray<T> Mean => quarters[2];

    public WideArray<T> Least => quarters[1];

    /// <summary>The integral of f over the sub-steps kept so far, from which the losses are booked.</summary>
    public WideArray<T> TimeIntegral { get; } = new(energies * angles);

    /// <summary>Above zero in the lanes where some node ends with less than its least.</summary>
    public T Shortfall { get; private set; }

    /// <summary>
    /// Steps from <paramref name="f"/>, and returns the RMS relative error of the worst shell; infinity if some f grew
    /// as diffusion cannot make it.
    /// </summary>
    public double Try(FittedOperator<T> terms, IFactors<T> factors, WideArray<T> f, double days)
    {
        WideArray<T> from = f;
        WideArray<T> forcing = terms.Forcing;
        T quarter = days / 4;
        bool forced = terms.IsForced;
        foreach (WideArray<T> y in quarters)
        {
            from.Span.CopyTo(y.Span);
            for (nint n = 0, end = forced ? y.Length : 0; n < end; n++)
            {
                y[n] = T.MultiplyAdd(quarter, forcing[n], y[n]);
            }

            factors.Solve(y);
            from = y;
        }

        return Correct(f, days * terms.StrongestForcing);
    }

    public void Integrate(double days)
    {
        WideArray<T> integral = TimeIntegral;
        WideArray<T> mean = Mean;
        T step = days;
        for (nint n = 0; n < integral.Length; n++)
        {
            integral[n] = T.MultiplyAdd(step, mean[n], integral[n]);
        }
    }

    private double Correct(WideArray<T> f, T supplied)
    {
        WideArray<T> y1 = quarters[0];
        WideArray<T> y2 = quarters[1];
        WideArray<T> y3 = quarters[2];
        WideArray<T> y4 = quarters[3];
        T shortfall = 0;
        T sum = 0;
        T before = 0;
        T after = 0;
        for (nint j = 0, n = 0; j < energies; j++)
        {
            T peak = 0;
            for (nint end = n + angles; n < end; n++)
            {
                var steps = new QuarterSteps<T>(y1[n], y2[n], y3[n], y4[n]);
                T result = steps.Result;
                T least = steps.Least(f[n]);
                y1[n] = steps.Error;
                y2[n] = least;
                y3[n] = steps.Mean;
                y4[n] = result;
                shortfall = T.Max(shortfall, least - result);
                before = T.Max(before, f[n]);
                after = T.Max(after, T.Abs(result));
                peak = T.Max(peak, T.Max(f[n], result));
            }

            rows[j] = peak;
        }

        ErrorScale.Envelope(rows.Span);
        for (nint j = 0, n = 0; j < energies; j++)
        {
            T small = rows[j];
            for (nint end = n + angles; n < end; n++)
            {
                sum += ErrorScale.Square(T.Abs(y1[n]) + T.Max(y2[n] - y4[n], 0), T.Max(T.Abs(f[n]), y4[n]) + small);
            }
        }

        Shortfall = shortfall;
        return Wide.Largest(after - 2 * (before + supplied)) > ErrorScale.Tiny
            ? double.PositiveInfinity
            : Math.Sqrt(Wide.Largest(sum) / f.Length);
    }
}
