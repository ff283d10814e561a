using Verb.Formats.Text;
using Verb.Grid;

namespace Verb.Formats.Results;

/// <summary>OutPSD.dat: one zone of f on the local grid for each output, titled with its day.</summary>
[Experimental("VerbInternal")]
public static class PsdFile
{
    public const string Name = "OutPSD.dat";

    public static void WriteHeader(ColumnWriter file) => file.Line("VARIABLES = \"Phase_Space_Density\"");

    public static void WriteZone(ColumnWriter file, Shape shape, double day, ReadOnlySpan<double> psd)
    {
        file.Line($"ZONE T=\"{day:0.000000###}\" I={shape.Angles}, J={shape.Energies}, K={shape.Ls}");
        file.Column(psd);
        file.Flush();
    }
}
