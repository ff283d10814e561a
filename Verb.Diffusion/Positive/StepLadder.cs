namespace Verb.Diffusion.Positive;

/// <summary>
/// Chooses sub-steps that cover a span of time: its halves, quarters and so on. Since a length that is too long is
/// halved and one that is much too short doubled, lengths recur, and with them factors.
/// </summary>
/// <param name="days">The span.</param>
/// <param name="order">The power of the sub-step by which its error grows.</param>
/// <param name="deepest">The most halvings.</param>
internal struct StepLadder(double days, int order, int deepest)
{
    /// <summary>
    /// Past this many attempts the span is finished in long strides, so that a problem with no smooth solution cannot
    /// stall a run.
    /// </summary>
    private const int MostAttempts = 1024;

    private int level;
    private int attempts;
    private long taken;

    /// <summary>The length of the next sub-step.</summary>
    public readonly double Days => Math.ScaleB(days, -level);

    /// <summary>The share of the span that has been covered.</summary>
    public readonly double Progress => Math.ScaleB(taken, -level);

    public readonly bool IsDone => taken == 1L << level;

    /// <summary>Whether a sub-step had to be kept although its error was too large.</summary>
    public bool FellShort { get; private set; }

    /// <summary>Begins with sub-steps no longer than a length that has served before.</summary>
    public void StartAt(double longest)
    {
        while (Days > longest && level < deepest)
        {
            level++;
        }
    }

    /// <summary>
    /// Judges a sub-step by its error over the tolerance. When this is false, take the sub-step again at the new
    /// length. Infinity marks an unstable one.
    /// </summary>
    public bool Accepts(double error)
    {
        bool givenUp = ++attempts > MostAttempts;
        if (!(error <= 1) && level < deepest && (!givenUp || double.IsPositiveInfinity(error)))
        {
            int halvings = Math.Min(
                error < 1e6 ? (int)Math.Clamp(Math.Ceiling(Math.Log2(error) / order), 1, 3) : 3,
                deepest - level);
            level = level + halvings;
            taken = taken << halvings;
            return false;
        }

        FellShort |= !(error <= 1);
        if (++taken % 2 == 0 && !IsDone && (givenUp || error * (1 << order) < 0.7))
        {
            level = level - 1;
            taken = taken / 2;
        }

        return true;
    }
}
