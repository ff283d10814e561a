namespace Verb.Waves.Plasmapause;

/// <summary>A plasmapause that follows the most disturbed value of an index in the recent past.</summary>
/// <param name="L">The plasmapause for that value: the highest Kp or AE, or the lowest Dst.</param>
/// <param name="MemoryDays">How long ago that past begins.</param>
/// <param name="DelayDays">How long ago it ends.</param>
[Experimental("VerbInternal")]
public sealed record PlasmapauseModel(Func<double, double> L, double MemoryDays, double DelayDays = 0)
{
    /// <summary>Carpenter and Anderson (1992).</summary>
    public static PlasmapauseModel CarpenterAnderson { get; } = new(kp => 5.6 - 0.46 * kp, 1);

    /// <summary>Moldwin et al. (2002).</summary>
    public static PlasmapauseModel Moldwin { get; } = new(kp => 5.39 - 0.382 * kp, 0.5);

    /// <summary>O'Brien and Moldwin (2003), from Kp.</summary>
    public static PlasmapauseModel OBrienMoldwinKp { get; } = new(kp => 5.9 - 0.43 * kp, 1.5, 2.0 / 24);

    /// <summary>The same, from AE in nT.</summary>
    public static PlasmapauseModel OBrienMoldwinAE { get; } = new(ae => 12.4 - 2.86 * Math.Log10(Math.Max(ae, 1)), 1.5);

    /// <summary>The same, from Dst in nT. A day on which it never falls below −1 nT counts as that.</summary>
    public static PlasmapauseModel OBrienMoldwinDst { get; } =
        new(dst => 6.3 - 1.57 * Math.Log10(Math.Max(-dst, 1)), 1);
}
