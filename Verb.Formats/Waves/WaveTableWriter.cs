using Verb.Formats.Text;

namespace Verb.Formats.Waves;

/// <summary>
/// Writes a table with all three rates in the Full Diffusion Code's layout. Its readers skip lines by count, so the
/// blank ones matter.
/// </summary>
[Experimental("VerbInternal")]
public static class WaveTableWriter
{
    public static void Write(ColumnWriter file, WaveTable table, string title)
    {
        file.Line("VARIABLES = \"L\", \"Energy\", \"Pitch-angle\", \"Daa Day^-1\", \"Dpp Day^-1\", \"Dap Day^-1\"\n\n");
        file.Line($"Zone T=\"{title}\", I={table.Shape.Angles}, J={table.Shape.Energies}, K={table.Shape.Ls}\n\n");
        int node = 0;
        foreach (TableShell shell in table.Shells)
        {
            foreach (double energyMeV in shell.EnergiesMeV)
            {
                foreach (double angle in shell.AnglesRadians)
                {
                    file.Row(
                        shell.L,
                        1000 * energyMeV,
                        double.RadiansToDegrees(angle),
                        table.Daa![node],
                        table.Dpp![node],
                        table.Dpa![node]);
                    node++;
                }
            }
        }
    }
}
