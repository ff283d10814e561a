using Verb.Grid;

namespace Verb.Formats.Waves;

/// <summary>The nodes of one L of a table. Both lists rise.</summary>
[Experimental("VerbInternal")]
public sealed record TableShell(double L, double[] EnergiesMeV, double[] AnglesRadians)
{
    /// <summary>The shells of a case's local grid.</summary>
    public static TableShell[] Of(BeltGrid grid)
    {
        var shells = new TableShell[grid.Shape.Ls];
        for (int l = 0; l < shells.Length; l++)
        {
            shells[l] = new TableShell(grid.L[l], new double[grid.Shape.Energies], new double[grid.Shape.Angles]);
            for (int j = 0; j < grid.Shape.Energies; j++)
            {
                shells[l].EnergiesMeV[j] = grid.EnergyMeV(l, j);
            }

            for (int k = 0; k < grid.Shape.Angles; k++)
            {
                shells[l].AnglesRadians[k] = grid.AngleRadians(l, k);
            }
        }

        return shells;
    }

    /// <summary>The node counts of a list of shells, which all have the same.</summary>
    public static Shape ShapeOf(TableShell[] shells) =>
        new(shells.Length, shells[0].EnergiesMeV.Length, shells[0].AnglesRadians.Length);
}

/// <summary>
/// The rates Dαα, Dpα/p and Dpp/p² per day, as fields over the shells. A rate that the table lacks is null.
/// </summary>
[Experimental("VerbInternal")]
public sealed record WaveTable(TableShell[] Shells, double[]? Daa, double[]? Dpa, double[]? Dpp)
{
    public Shape Shape => TableShell.ShapeOf(Shells);
}
