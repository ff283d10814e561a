namespace Verb.Waves.Scattering;

/// <summary>Diffusion rates: Dαα, Dpα/p and Dpp/p².</summary>
[Experimental("VerbInternal")]
public readonly record struct Rates(double Daa, double Dpa, double Dpp)
{
    public static Rates operator +(Rates a, Rates b) => new(a.Daa + b.Daa, a.Dpa + b.Dpa, a.Dpp + b.Dpp);

    /// <summary>
    /// The rates times a factor. Dpα stays far enough within √(Dαα Dpp) that rounding to seven digits cannot take it
    /// past.
    /// </summary>
    public Rates Scaled(double factor)
    {
        double limit = (1 - 2e-6) * Math.Sqrt(Daa * Dpp);
        return new Rates(factor * Daa, factor * Math.Clamp(Dpa, -limit, limit), factor * Dpp);
    }
}
