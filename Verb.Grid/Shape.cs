namespace Verb.Grid;

/// <summary>
/// The node counts of a field. A field is one flat array in which angle varies fastest, then energy, then L, then
/// sector. A shell is all the nodes of one L in one sector.
/// </summary>
/// <param name="Ls">Nodes along L.</param>
/// <param name="Energies">Nodes along momentum.</param>
/// <param name="Angles">Nodes along pitch angle.</param>
/// <param name="Sectors">Independent copies of the belt, as on VERB-4D's P axis.</param>
public readonly record struct Shape(int Ls, int Energies, int Angles, int Sectors = 1)
{
    /// <summary>The length of a field.</summary>
    public int Nodes => Shells * NodesPerShell;

    [Experimental("VerbInternal")]
    public int Shells => Sectors * Ls;

    [Experimental("VerbInternal")]
    public int NodesPerShell => Energies * Angles;

    /// <summary>The place of a node in a field.</summary>
    public int Index(int l, int energy, int angle) => (l * Energies + energy) * Angles + angle;

    /// <summary>The counts, slowest axis first.</summary>
    public override string ToString() => $"{(Sectors > 1 ? $"{Sectors} x " : "")}{Ls} x {Energies} x {Angles}";

    [Experimental("VerbInternal")]
    public Span<double> Shell(double[] field, int shell) => field.AsSpan(shell * NodesPerShell, NodesPerShell);
}
