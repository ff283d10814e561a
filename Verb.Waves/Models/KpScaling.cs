namespace Verb.Waves.Models;

/// <summary>How wave power grows with Kp. Only ratios of these functions have a meaning.</summary>
[Experimental("VerbInternal")]
public static class KpScaling
{
    /// <summary>The end of the fit for chorus.</summary>
    public const double HighestChorusKp = 6;

    /// <summary>Just above Kp 2+, where its first part ends.</summary>
    private const double QuietChorusKp = 2.34;

    /// <summary>
    /// Chorus, as in the standard inputs of the Full Diffusion Code: one fit up to Kp 2+, another up to 6, constant
    /// above.
    /// </summary>
    public static double Chorus(double kp) =>
        Math.Pow(10, kp < QuietChorusKp ? 0.73 + 0.91 * kp : 2.5 + 0.18 * Math.Min(kp, HighestChorusKp));

    /// <summary>Hiss, whose amplitude is proportional to Kp.</summary>
    public static double Hiss(double kp) => kp * kp;
}
