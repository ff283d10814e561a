namespace Verb.Waves.Magnetopause;

/// <summary>
/// The L* of the last closed drift shell from Dst in nT: Koller and Morley (2010), as SpacePy gives it.
/// </summary>
[Experimental("VerbInternal")]
public static class KollerMorleyShell
{
    /// <summary>Where the parabola turns; a deeper storm does not open the belt again.</summary>
    private const double LowestDst = -359;

    public static double L(double dst)
    {
        dst = Math.Max(dst, LowestDst);
        return 6.07e-5 * dst * dst + 0.0436 * dst + 9.37;
    }
}
