using MathNet.Numerics;
using Verb.Grid;

namespace Verb.Waves.Models;

/// <summary>How the power of a wave is spread over frequency, in any one unit.</summary>
[Experimental("VerbInternal")]
public abstract record Spectrum
{
    /// <summary>The band outside which there is no power to speak of.</summary>
    public abstract (double Min, double Max) Band { get; }

    /// <summary>The share of the power per unit of frequency, within the band.</summary>
    public abstract double Share(double frequency);

    /// <summary>
    /// Frequencies across the band, between which the share is smooth. Their steps are about even in the wavenumber of
    /// a whistler that resonates at <paramref name="pole"/>, above the band.
    /// </summary>
    public virtual double[] Nodes(int steps, double pole = double.PositiveInfinity) =>
        Between(Band.Min, Band.Max, steps, pole);

    protected static double Wavenumber(double frequency, double pole) => Math.Sqrt(frequency / (1 - frequency / pole));

    protected static double[] Between(double from, double to, int steps, double pole) =>
        Array.ConvertAll(
            Axis.Linear(Wavenumber(from, pole), Wavenumber(to, pole), steps + 1),
            k => k * k / (1 + k * k / pole));
}

/// <summary>Power that goes as exp(−((f − centre)/width)²) between two cut-offs.</summary>
[Experimental("VerbInternal")]
public sealed record GaussianSpectrum(double Centre, double Width, double Min, double Max) : Spectrum
{
    /// <summary>The Gaussian is negligible this many widths from its centre.</summary>
    private const double Reach = 5;

    private readonly double area =
        Math.Sqrt(Math.PI)
        / 2
        * Width
        * (SpecialFunctions.Erf((Max - Centre) / Width) + SpecialFunctions.Erf((Centre - Min) / Width));

    public override (double Min, double Max) Band =>
        (Math.Max(Min, Centre - Reach * Width), Math.Min(Max, Centre + Reach * Width));

    public override double Share(double frequency)
    {
        double z = (frequency - Centre) / Width;
        return Math.Exp(-z * z) / area;
    }
}

/// <summary>Power, in any unit, that is linear between rising frequencies and zero outside them.</summary>
[Experimental("VerbInternal")]
public sealed record TabulatedSpectrum(double[] Frequencies, double[] Powers) : Spectrum
{
    private readonly double area = Enumerable
        .Range(1, Powers.Length - 1)
        .Sum(i => (Frequencies[i] - Frequencies[i - 1]) * (Powers[i] + Powers[i - 1]) / 2);

    public override (double Min, double Max) Band => (Frequencies[0], Frequencies[^1]);

    public override double Share(double frequency)
    {
        (int below, double share) = Axis.Locate(Frequencies, frequency);
        return double.Lerp(Powers[below], Powers[below + 1], share) / area;
    }

    /// <summary>The table's own frequencies, and more wherever they lie further apart than the even steps.</summary>
    public override double[] Nodes(int steps, double pole = double.PositiveInfinity)
    {
        double step = (Wavenumber(Band.Max, pole) - Wavenumber(Band.Min, pole)) / steps;
        List<double> nodes = [Band.Min];
        foreach (double next in Frequencies.AsSpan(1))
        {
            double gap = Wavenumber(next, pole) - Wavenumber(nodes[^1], pole);
            int pieces = (int)Math.Max(1, Math.Ceiling(gap / step));
            nodes.AddRange(Between(nodes[^1], next, pieces, pole).AsSpan(1));
        }

        return [.. nodes];
    }

    public override string ToString() => $"powers {string.Join(' ', Powers)} at {string.Join(' ', Frequencies)}";
}
