using Verb.Waves.Activity;

namespace Verb.Waves.Supply;

/// <summary>
/// The flux j of one energy at the outer boundary, as a reservoir that activity fills and dropouts empty:
/// dj/dt = S a/(1 + a) − R j. The drive a is the exponential of a prompt part and of a running mean, so the flux
/// remembers the solar wind, and the source saturates at S. The form is Verb's own.
/// </summary>
/// <param name="SourcePerDay">S, in 1/(s cm² sr keV) a day.</param>
/// <param name="MemoryDays">The time constant of the running mean.</param>
[Experimental("VerbInternal")]
public sealed record Reservoir(double SourcePerDay, double MemoryDays)
{
    /// <summary>The flux at the end of each hour. It starts in balance with the first hour.</summary>
    /// <param name="remembered">For each hour, the part of ln a that acts through its running mean.</param>
    /// <param name="prompt">The part of ln a that acts at once.</param>
    /// <param name="lossPerDay">R, above zero.</param>
    public double[] Flux(double[] remembered, Func<int, double> prompt, Func<int, double> lossPerDay)
    {
        double share = Relaxation.ShareOfAnHour(MemoryDays);
        double mean = remembered[0];
        double[] flux = new double[remembered.Length];
        for (int hour = 0; hour < flux.Length; hour++)
        {
            mean += share * (remembered[hour] - mean);
            double source = SourcePerDay / (1 + Math.Exp(-(mean + prompt(hour))));
            double loss = lossPerDay(hour);

            // The exact solution over an hour in which source and loss are constant.
            double balance = source / loss;
            double before = hour == 0 ? balance : flux[hour - 1];
            flux[hour] = before + (balance - before) * Relaxation.ShareOfAnHour(1 / loss);
        }

        return flux;
    }
}
