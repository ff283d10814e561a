using Verb.Boundary;
using Verb.Formats.Matrices;
using Verb.Grid;

namespace Verb.Formats.Verb4D;

/// <summary>The grid of a VERB-4D folder, in its compact form: V and K are each one list a shell.</summary>
/// <param name="Shape">The node counts.</param>
/// <param name="P">The sector's coordinate.</param>
/// <param name="R">The shell's coordinate.</param>
/// <param name="V">Shells × Energies values.</param>
/// <param name="K">Shells × Angles values.</param>
[Experimental("VerbInternal")]
public sealed record FolderGrid(Shape Shape, Coordinate P, Coordinate R, double[] V, double[] K)
{
    public const int PAxis = 0;
    public const int RAxis = 1;
    public const int VAxis = 2;
    public const int KAxis = 3;

    /// <summary>VERB-4D's tolerance on coordinates, 1e-6 in log10.</summary>
    public const double Tolerance = 2.31e-6;

    public MatrixLayout Layout { get; } =
        new(
            (Tolerance, 0),
            AxisOf("P", Shape.Sectors, P),
            AxisOf("R", Shape.Ls, R),
            AxisOf("V", Shape.Energies, new Coordinate(new FixedData(V), Shape.Angles)),
            new MatrixAxis(
                "K",
                Shape.Angles,
                node => K[node / Shape.NodesPerShell * Shape.Angles + node % Shape.Angles]));

    private static MatrixAxis AxisOf(string name, int size, Coordinate coordinate)
    {
        double[] values = ((FixedData)coordinate.Data).Values;
        int repeat = coordinate.Repeat;
        return new MatrixAxis(name, size, node => values[node / repeat]) { ForLimits = () => coordinate };
    }
}
