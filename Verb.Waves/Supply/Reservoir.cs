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
    /// <param name="start">A state from which to go on. The hours before it get its flux.</param>
    public double[] Flux(
        double[] remembered,
        Func<int, double> prompt,
        Func<int, double> lossPerDay,
        ReservoirState? start = null)
    {
        double share = Relaxation.ShareOfAnHour(MemoryDays);
        double mean = start?.Mean ?? remembered[0];
        double[] flux = new double[remembered.Length];
        Array.Fill(flux, start?.Flux ?? 0);
        for (int hour = start?.Hour ?? 0; hour < flux.Length; hour++)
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

    /// <summary>The running mean when so many hours have passed.</summary>
    public double MeanAfter(int hours, double[] remembered)
    {
        double share = Relaxation.ShareOfAnHour(MemoryDays);
        double mean = remembered[0];
        for (int hour = 0; hour < hours; hour++)
        {
            mean += share * (remembered[hour] - mean);
        }

        return mean;
    }
}

/// <summary>All that a reservoir remembers at the start of an hour: its running mean and its flux.</summary>
[Experimental("VerbInternal")]
public readonly record struct ReservoirState(int Hour, double Mean, double Flux);
