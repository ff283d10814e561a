namespace Verb.Cases.Assimilation;

/// <summary>f within a step, in which it is geometric in time, as <c>verb score</c> takes it between outputs.</summary>
internal static class WithinStep
{
    /// <summary>Two values that differ by less than this share are averaged plainly, which avoids 0/0.</summary>
    private const double LeastChange = 1e-4;

    /// <summary>Adds the integral of f over a part of the step to <paramref name="sums"/>.</summary>
    /// <param name="start">f at the start of the step.</param>
    /// <param name="end">f at its end.</param>
    /// <param name="part">Its ends, as shares of the step.</param>
    /// <param name="stepDays">The length of the step.</param>
    /// <param name="sums">In days times the unit of f.</param>
    public static void Integrate(
        ReadOnlySpan<double> start,
        ReadOnlySpan<double> end,
        (double From, double To) part,
        double stepDays,
        Span<double> sums)
    {
        double days = (part.To - part.From) * stepDays;
        for (int node = 0; node < sums.Length; node++)
        {
            double first = At(start[node], end[node], part.From);
            double last = At(start[node], end[node], part.To);
            bool isGeometric = first > 0 && last > 0 && Math.Abs(last - first) > LeastChange * first;
            sums[node] += days * (isGeometric ? (last - first) / Math.Log(last / first) : (first + last) / 2);
        }
    }

    /// <summary>The value at a share of the step.</summary>
    public static double At(double start, double end, double share) =>
        share switch
        {
            <= 0 => start,
            >= 1 => end,
            _ => Formats.Stored.FluxSampler.Between(start, end, share),
        };
}
