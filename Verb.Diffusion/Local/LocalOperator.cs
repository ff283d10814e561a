using Verb.Boundary;
using Verb.Diffusion.Budget;
using Verb.Grid;

namespace Verb.Diffusion.Local;

/// <summary>The local terms of a problem on its mesh, with those that are off left out.</summary>
[Experimental("VerbInternal")]
public sealed class LocalOperator
{
    private readonly MatrixCursor[] inMatrix;

    public LocalOperator(Mesh mesh, LocalTerms terms, CellBudget budget)
    {
        Mesh = mesh;
        Terms = terms;
        Budget = budget;
        Dpp = mesh.OpenField(Energy is null ? null : terms.Dpp);
        Daa = mesh.OpenField(Angle is null ? null : terms.Daa);
        Dpa = mesh.OpenField(Energy is null || Angle is null ? null : terms.Dpa);
        MatrixCursor cone = mesh.OpenField(
            terms.LossCone && mesh.Belt is { } belt ? new UpdatableMatrix(LossConeRates(belt)) : null);
        Losses =
        [
            (Flow.LossCone, cone),
            (Flow.Magnetopause, mesh.OpenField(terms.Magnetopause)),
            (Flow.Lifetime, mesh.OpenField(terms.Loss)),
        ];
        Source = mesh.OpenField(terms.Source);
        Jacobian = mesh.LocalG.Open();
        inMatrix = [Dpp, Dpa, Daa, Jacobian, .. Losses.Select(loss => loss.Rate)];
    }

    public Mesh Mesh { get; }

    public LocalTerms Terms { get; }

    public CellBudget Budget { get; }

    public Shape Shape => Mesh.Shape;

    /// <summary>Null when the axis takes no part.</summary>
    public Faces? Energy => Budget.Energy.Faces;

    public Faces? Angle => Budget.Angle.Faces;

    public MatrixCursor Jacobian { get; }

    public MatrixCursor Dpp { get; }

    public MatrixCursor Dpa { get; }

    public MatrixCursor Daa { get; }

    public (Flow Flow, MatrixCursor Rate)[] Losses { get; }

    public MatrixCursor Source { get; }

    /// <summary>Whether any shell may ever couple its energies, and so need more than tridiagonal solves.</summary>
    public bool MayCoupleEnergies => Dpp.HasTerms || Dpa.HasTerms;

    public void Update(double day)
    {
        foreach (MatrixCursor matrix in inMatrix)
        {
            matrix.Update(day);
        }

        Budget.Area.Update(day);
        Source.Update(day);
        Energy?.Update(day);
        Angle?.Update(day);
    }

    /// <summary>Whether the last update changed the matrix of a shell.</summary>
    public bool Changed(int shell)
    {
        foreach (MatrixCursor matrix in inMatrix)
        {
            if (matrix.ChangedIn(shell * Shape.NodesPerShell, Shape.NodesPerShell))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The shells that take part, in runs of a lane count, outermost first. The outer shells are the ones that need
    /// block solves, so they fill whole vectors and start first.
    /// </summary>
    public int[][] Groups(int lanes, Func<int, bool> takesPart)
    {
        List<int> shells = [];
        for (int l = Shape.Ls - 1; l >= 0; l--)
        {
            bool isEnd = l == 0 || l == Shape.Ls - 1;
            if ((isEnd && !Terms.EndShells) || !takesPart(l))
            {
                continue;
            }

            for (int sector = 0; sector < Shape.Sectors; sector++)
            {
                shells.Add(sector * Shape.Ls + l);
            }
        }

        return [.. shells.Chunk(lanes)];
    }

    /// <summary>Inside the loss cone the lifetime is a quarter of the bounce period.</summary>
    internal static double[] LossConeRates(BeltGrid grid)
    {
        Shape shape = grid.Shape;
        double[] rates = new double[shape.Nodes];
        for (int l = 0; l < shape.Ls; l++)
        {
            double edge = Dipole.LossCone(grid.L[l]);
            for (int k = 0; k < shape.Angles && grid.AngleRadians(l, k) < edge; k++)
            {
                for (int j = 0; j < shape.Energies; j++)
                {
                    rates[shape.Index(l, j, k)] =
                        4 / Dipole.BouncePeriodDays(grid.L[l], grid.LocalPc(l, j, k), grid.AngleRadians(l, k));
                }
            }
        }

        return rates;
    }
}
