using Verb.Grid;

namespace Verb.Diffusion.Budget;

/// <summary>
/// The parts of cells that one grid has and the other lacks. Inside the outer shell the radial grid's momenta lie lower
/// than the local grid's, the more so the smaller the pitch angle. So its first cells lie below the local grid, and the
/// local grid's last cells lie above it. A cell that the other grid's edge cuts is shared out in ln pc.
/// </summary>
[Experimental("VerbInternal")]
public sealed class GridOverlap
{
    private readonly double[][] below;
    private readonly double[][] above;

    public GridOverlap(BeltGrid grid, CellBudget budget)
    {
        Shape shape = grid.Shape;

        // Every list of momenta is the outer shell's, shifted in ln pc.
        double[] faces = new double[shape.Energies + 1];
        Faces = faces;
        for (int j = 0; j < faces.Length; j++)
        {
            double lower = grid.Pc(shape.Ls - 1, Math.Max(j - 1, 0));
            double upper = grid.Pc(shape.Ls - 1, Math.Min(j, shape.Energies - 1));
            faces[j] = Math.Log((lower + upper) / 2);
        }

        double bottom = budget.Energy.HasCell(0) ? faces[0] : faces[1];
        double top = budget.Energy.HasCell(shape.Energies - 1) ? faces[^1] : faces[^2];
        below = new double[shape.Ls][];
        above = new double[shape.Ls][];
        double[] belowAreas = new double[shape.NodesPerShell];
        double[] aboveAreas = new double[shape.NodesPerShell];
        for (int l = 0; l < shape.Ls; l++)
        {
            ReadOnlySpan<double> radialAreas = budget.RadialAreas(l);
            ReadOnlySpan<double> localAreas = budget.Areas(l);
            for (int k = 0; k < shape.Angles; k++)
            {
                double shift = Math.Log(grid.Pc(l, 0) / grid.RadialPc(l, 0, k));
                for (int j = 0; j < shape.Energies; j++)
                {
                    int node = j * shape.Angles + k;
                    double width = faces[j + 1] - faces[j];
                    belowAreas[node] = radialAreas[node] * Math.Clamp((bottom + shift - faces[j]) / width, 0, 1);
                    aboveAreas[node] = localAreas[node] * Math.Clamp((faces[j + 1] + shift - top) / width, 0, 1);
                }
            }

            below[l] = belowAreas.AsSpan().TrimEnd(0.0).ToArray();
            above[l] = aboveAreas.AsSpan().TrimStart(0.0).ToArray();
        }
    }

    /// <summary>The faces of the cells in ln pc, on the outer shell.</summary>
    public double[] Faces { get; }

    /// <summary>The areas of the radial grid that lie below the local one, for the first nodes of a shell.</summary>
    public ReadOnlySpan<double> BelowLocalGrid(int l) => below[l];

    /// <summary>The areas of the local grid that lie above the radial one, for the last nodes of a shell.</summary>
    public ReadOnlySpan<double> AboveRadialGrid(int l) => above[l];
}
