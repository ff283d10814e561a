using Verb.Formats.Indices;
using Verb.Waves.Activity;

namespace Verb.Cases.Forecasting;

/// <summary>
/// How an index goes on, on a scale on which its changes are about Gaussian. The numbers are least-squares fits to the
/// hourly OMNI2 data of 2011 to 2014, for leads of up to three days.
/// </summary>
/// <param name="ToScale">From the index to that scale.</param>
/// <param name="FromScale">And back, held to real values.</param>
/// <param name="Persistence">The share of the latest anomaly with which the continuation starts.</param>
/// <param name="MemoryHours">The time in which that share fades.</param>
/// <param name="Recurrence">The share of the anomaly of one solar rotation before, which then takes its place.</param>
/// <param name="WithKp">Its change with √Kp of the same hour.</param>
/// <param name="WithKpOfDay">Its change with the mean of √Kp over the last day.</param>
internal sealed record DriverStatistics(
    Func<double, double> ToScale,
    Func<double, double> FromScale,
    double Persistence,
    double MemoryHours,
    double Recurrence,
    double WithKp,
    double WithKpOfDay)
{
    public static IReadOnlyDictionary<IndexKind, DriverStatistics> Of { get; } =
        new Dictionary<IndexKind, DriverStatistics>
        {
            [IndexKind.Kp] = new(Math.Sqrt, root => Math.Pow(Math.Clamp(root, 0, 3), 2), 0.73, 23, 0.10, 1, 0),
            [IndexKind.Dst] = new(nT => nT, nT => nT, 0.87, 42, 0.14, -2.7, -24.4),
            [IndexKind.AE] = new(
                nT => Math.Log(nT + ActivityScale.AeOffset),
                log => Math.Max(Math.Exp(log) - ActivityScale.AeOffset, 0),
                0.75,
                22,
                0.14,
                0.81,
                0.17),
            [IndexKind.Pressure] = new(Math.Log, Math.Exp, 1, 16, 0.16, 0.59, -0.05),
            [IndexKind.Bz] = new(nT => nT, nT => nT, 0.83, 7.8, 0.13, -2.48, 1.02),
            [IndexKind.Speed] = new(Math.Log, Math.Exp, 1.07, 47, 0.37, 0.02, 0.31),
            [IndexKind.Density] = new(Math.Log, Math.Exp, 0.99, 23, 0.24, 0.55, -0.71),
        };
}
