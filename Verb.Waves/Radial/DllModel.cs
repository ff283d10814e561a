namespace Verb.Waves.Radial;

/// <summary>A radial diffusion coefficient, per day: a function of L and Kp, times a power of μ in MeV/G.</summary>
/// <param name="OfLAndKp">The published formula, at μ = 1 MeV/G.</param>
/// <param name="HighestKp">The highest Kp to which it was fitted.</param>
/// <param name="MuExponent">The power of μ.</param>
[Experimental("VerbInternal")]
public sealed record DllModel(Func<double, double, double> OfLAndKp, double HighestKp, double MuExponent = 0)
{
    /// <summary>Keeps the power of μ, in MeV/G, finite at a pitch angle of zero.</summary>
    private const double LeastMu = 1e-9;

    /// <summary>Brautigam and Albert (2000), the magnetic term.</summary>
    public static DllModel BrautigamAlbert { get; } =
        new((l, kp) => Math.Pow(10, 0.506 * kp - 9.325) * Math.Pow(l, 10), HighestKp: 6);

    /// <summary>Ozeke et al. (2014), the magnetic plus the electric term.</summary>
    public static DllModel Ozeke { get; } = new(OzekeSum, HighestKp: 6);

    /// <summary>Ali et al. (2016), the magnetic plus the electric term.</summary>
    public static DllModel Ali { get; } = new(AliSum, HighestKp: 5);

    /// <summary>Liu et al. (2016), an electric term.</summary>
    public static DllModel Liu { get; } =
        new((l, kp) => 1.115e-6 * Math.Pow(10, 0.281 * kp) * Math.Pow(l, 8.184), HighestKp: 5, MuExponent: -0.608);

    public double OfMu(double mu) => MuExponent == 0 ? 1 : Math.Pow(Math.Max(mu, LeastMu), MuExponent);

    private static double OzekeSum(double l, double kp)
    {
        double exponent = -0.0327 * l * l + 0.625 * l - 0.0108 * kp * kp + 0.499 * kp;
        double magnetic = 6.62e-13 * Math.Pow(l, 8) * Math.Pow(10, exponent);
        double electric = 2.16e-8 * Math.Pow(l, 6) * Math.Pow(10, 0.217 * l + 0.461 * kp);
        return magnetic + electric;
    }

    private static double AliSum(double l, double kp)
    {
        double magnetic = Math.Exp(-16.253 + 0.224 * kp * l + l);
        double electric = Math.Exp(-16.951 + 0.181 * kp * l + 1.982 * l);
        return magnetic + electric;
    }
}
