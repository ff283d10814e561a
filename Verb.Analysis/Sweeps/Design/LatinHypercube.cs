using MathNet.Numerics.Random;

namespace Verb.Analysis.Sweeps.Design;

/// <summary>
/// Latin hypercube sampling (McKay, Beckman and Conover 1979): each range is cut into equal strata, and each stratum
/// gets one sample.
/// </summary>
internal static class LatinHypercube
{
    /// <summary>
    /// A row for each sample. The generator is a fixed algorithm, so a seed means the same on every machine and in
    /// every release.
    /// </summary>
    public static string[][] Sample(Interval[] ranges, int count, int seed)
    {
        var random = new MersenneTwister(seed);
        string[][] columns = Array.ConvertAll(
            ranges,
            range =>
            {
                string[] strata =
                [
                    .. Enumerable.Range(0, count).Select(i => range.Sample((i + random.NextDouble()) / count)),
                ];
                return strata.OrderBy(_ => random.NextDouble()).ToArray();
            });
        return [.. Enumerable.Range(0, count).Select(i => Array.ConvertAll(columns, column => column[i]))];
    }
}
