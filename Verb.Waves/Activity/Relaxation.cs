namespace Verb.Waves.Activity;

/// <summary>A quantity x with dx/dt = (target − x)/τ, whose target is constant through each hour.</summary>
[Experimental("VerbInternal")]
public static class Relaxation
{
    public const double HourDays = 1.0 / 24;

    /// <summary>The share of the way to the target that is covered in an hour.</summary>
    public static double ShareOfAnHour(double tauDays) => 1 - Math.Exp(-HourDays / tauDays);
}
