namespace Verb.Formats.Stored;

/// <summary>One point of a grid, as the nodes around it and their shares. It reads any field on that grid.</summary>
[Experimental("VerbInternal")]
public sealed record Probe((int Node, double Share)[] Terms, double PcMeV)
{
    /// <summary>
    /// Up to here a node is empty. Output has 1e-21 for that, as the original's does, and may round it upward.
    /// </summary>
    public const double EmptyPsd = 1.001e-21;

    /// <summary>A point off the grid, where every value is NaN.</summary>
    public static Probe Outside { get; } = new([], double.NaN);

    public bool IsInside => Terms.Length > 0;

    /// <summary>
    /// The geometric mean of the nodes, which follows a steep spectrum; the plain mean if one of them is empty.
    /// </summary>
    public double Psd(ReadOnlySpan<double> psd)
    {
        if (Terms.Length <= 1)
        {
            return IsInside ? psd[Terms[0].Node] : double.NaN;
        }

        double plain = 0;
        double logarithm = 0;
        bool filled = true;
        foreach ((int node, double share) in Terms)
        {
            plain += share * psd[node];
            logarithm += share * Math.Log(psd[node]);
            filled &= psd[node] > EmptyPsd;
        }

        return filled ? Math.Exp(logarithm) : plain;
    }

    /// <summary>j = f (pc)², in 1/(s cm² sr keV).</summary>
    public double Flux(ReadOnlySpan<double> psd) => Psd(psd) * PcMeV * PcMeV;
}
