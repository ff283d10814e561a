using Verb.Formats.Text;
using Verb.Grid;

namespace Verb.Formats.Results;

/// <summary>
/// perp_grid.plt and rad_grid.plt. The angle column holds radians though its header says degrees, as in the original;
/// every reader relies on that.
/// </summary>
[Experimental("VerbInternal")]
public static class GridFile
{
    public const string LocalName = "perp_grid.plt";
    public const string RadialName = "rad_grid.plt";

    /// <summary>The name under which assimilation scripts load the grid that keeps μ and K along L.</summary>
    public const string InvariantName = "perp_grid_Lma.plt";

    /// <summary>Writes the grid whose momentum at the three indices is <paramref name="pcAt"/>.</summary>
    public static void Write(string path, BeltGrid grid, Func<int, int, int, double> pcAt)
    {
        Shape shape = grid.Shape;
        using var file = ColumnWriter.Create(path);
        file.Line("VARIABLES = \"L, Earth radius\", \"Energy, MeV\", \"Pitch-angle, deg\", \"pc\"");
        file.Line($"ZONE T=\"Grid\"  I={shape.Angles}, J={shape.Energies}, K={shape.Ls}");
        for (int l = 0; l < shape.Ls; l++)
        {
            for (int j = 0; j < shape.Energies; j++)
            {
                for (int k = 0; k < shape.Angles; k++)
                {
                    double pc = pcAt(l, j, k);
                    file.Row(grid.L[l], Dipole.Energy(pc), grid.AngleRadians(l, k), pc);
                }
            }
        }
    }
}
