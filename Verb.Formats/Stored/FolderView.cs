namespace Verb.Formats.Stored;

/// <summary>What the V and K of a VERB-4D grid stand for. Its files do not say.</summary>
[Experimental("VerbInternal")]
public enum FolderAxes
{
    /// <summary>V = μ (K + 0.5)², with μ in MeV/G and K in √G Earth radii.</summary>
    Invariants,

    /// <summary>pc in MeV, and the pitch angle in radians.</summary>
    PcAngle,
}

/// <summary>How to read VERB-4D's output.</summary>
/// <param name="Axes">Guessed from their ranges when null.</param>
/// <param name="Sector">From 1; when null, the mean of all.</param>
[Experimental("VerbInternal")]
public sealed record FolderView(FolderAxes? Axes = null, int? Sector = null)
{
    /// <summary>Whether each snapshot holds every sector, one after the other.</summary>
    public bool AllSectors { get; init; }

    /// <summary>Whether the last of these angles is the first again.</summary>
    public static bool IsFullTurn(double[] sectors) => Math.Abs(sectors[^1] - sectors[0] - Math.Tau) < 1e-3;
}
