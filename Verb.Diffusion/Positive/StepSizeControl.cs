namespace Verb.Diffusion.Positive;

/// <summary>
/// Chooses sub-steps that cover a span of time: its halves, quarters and so on. Since a length that is too long is
/// halved and one that is much too short doubled, lengths recur, and with them factors.
/// </summary>
/// <param name="days">The span.</param>
/// <param name="order">The power of the sub-step by which its error grows.</param>
/// <param name="deepest">The most halvings.</param>
internal struct StepSizeControl(double days, int order, int deepest)
{
    /// <summary>
    /// Past this many attempts the span is finished in long strides, so that a problem with no smooth solution cannot
    /// stall a run.
    /// </summary>
    private const int MostAttempts = 1024;

    private const int MostHalvingsAtOnce = 3;

    /// <summary>The length doubles when its error is then expected below this share of the tolerance.</summary>
    private const double SafetyFactor = 0.7;

    /// <summary>How often the span has been halved.</summary>
    private int level;

    private int attempts;

    /// <summary>The time covered, in sub-steps of the present length.</summary>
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
        attempts++;
        bool givenUp = attempts > MostAttempts;

        // A NaN fails.
        bool passes = error <= 1;
        if (!passes && level < deepest && (!givenUp || double.IsPositiveInfinity(error)))
        {
            double needed = double.IsNaN(error) ? MostHalvingsAtOnce : Math.Ceiling(Math.Log2(error) / order);
            int halvings = Math.Min((int)Math.Clamp(needed, 1, MostHalvingsAtOnce), deepest - level);
            level += halvings;
            taken <<= halvings;
            return false;
        }

        FellShort |= !passes;
        taken++;

        // The length can double only where a sub-step of twice the length would begin.
        if (taken % 2 == 0 && !IsDone && (givenUp || error * (1 << order) < SafetyFactor))
        {
            level--;
            taken /= 2;
        }

        return true;
    }
}
