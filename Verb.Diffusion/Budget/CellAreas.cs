using Verb.Boundary;
using Verb.Grid;

namespace Verb.Diffusion.Budget;

/// <summary>The area G ΔX ΔY of each cell within its shell. It follows the Jacobian, if that moves.</summary>
internal sealed class CellAreas(Mesh mesh, UpdatableMatrix jacobian, CellAxis energy, CellAxis angle)
    : IMatrixData, IDataCursor
{
    private readonly MatrixCursor cursor = jacobian.Open();
    private readonly double[] scratch = new double[mesh.Shape.NodesPerShell];
    private readonly double[] angleWidths = new double[mesh.Shape.Angles];
    private readonly int[] inward = [.. Enumerable.Range(0, mesh.Shape.Angles).Select(angle.Inward)];
    private double filledFor = double.NaN;

    public bool Moves { get; } = !jacobian.IsConstant;

    public int Length => Values.Length;

    public double[] Values { get; } = new double[mesh.Shape.Nodes];

    public int Version { get; private set; }

    /// <summary>Each solver has areas of its own, so they are their own cursor.</summary>
    public IDataCursor Open() => this;

    public void Update(double day)
    {
        if (Version > 0 && (!Moves || day == filledFor))
        {
            return;
        }

        cursor.Update(day);
        for (int shell = 0; shell < mesh.Shape.Shells; shell++)
        {
            Fill(shell);
        }

        filledFor = day;
        Version++;
    }

    private void Fill(int shell)
    {
        Shape shape = mesh.Shape;
        ReadOnlySpan<double> g = cursor.Read(shell * scratch.Length, scratch);
        Span<double> area = shape.Shell(Values, shell);
        for (int k = 0; k < shape.Angles; k++)
        {
            angleWidths[k] = angle.Width(mesh.Y.AsSpan(shell * shape.Angles), k);
        }

        for (int j = 0, n = 0; j < shape.Energies; j++)
        {
            double energyWidth = energy.Width(mesh.X.AsSpan(shell * shape.Energies), j);
            int up = energy.Inward(j) * shape.Angles;
            for (int k = 0; k < shape.Angles; k++, n++)
            {
                // G at the middle of a half cell has the shares 3/4 and 1/4 along each axis. In a whole cell the
                // steps inward are zero, which leaves G at the node.
                double sixteenG = 9 * g[n] + 3 * (g[n + up] + g[n + inward[k]]) + g[n + up + inward[k]];
                area[n] = energyWidth * angleWidths[k] * Math.Abs(sixteenG) / 16;
            }
        }
    }
}
