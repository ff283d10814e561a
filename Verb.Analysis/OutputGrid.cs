using Verb.Formats.Observations;
using Verb.Formats.Stored;
using Verb.Grid;

namespace Verb.Analysis;

/// <summary>The nodes on which a run gives f. <c>Shape.Index</c> gives a node's place in a field.</summary>
public sealed class OutputGrid
{
    private readonly StoredGrid grid;

    internal OutputGrid(StoredGrid grid) => this.grid = grid;

    /// <summary>The node counts.</summary>
    public Shape Shape => grid.Shape;

    /// <summary>The L of each shell.</summary>
    public ReadOnlySpan<double> L => grid.L;

    /// <summary>A node's kinetic energy.</summary>
    public double EnergyMeV(int node) => grid.EnergyMeV(node);

    /// <summary>A node's momentum. Its flux is f (pc)², in 1/(s cm² sr keV).</summary>
    public double PcMeV(int node) => grid.PcMeV[node];

    /// <summary>A node's equatorial pitch angle.</summary>
    public double AngleDegrees(int node) => grid.AngleDegrees(node);

    /// <summary>What reads a channel's flux from fields on this grid.</summary>
    public Detector DetectorOf(Channel channel) => new(grid, channel);
}
