using Verb.Boundary;
using Verb.Formats.Series;
using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>
/// Reads a matrix from a .tab, a .lst, a .pltb, a .mat, or a text file of any other name. Everything that the run will
/// need is checked now.
/// </summary>
[Experimental("VerbInternal")]
public sealed class MatrixReader(MatrixLayout layout, Quantity quantity, InputFolder folder, Period period)
{
    private int tabLines;

    /// <summary>Whether a name has the extension of a matrix file.</summary>
    public static bool IsMatrix(string name) => KindOf(name) is ".TAB" or ".LST" or ".PLT" or ".PLTB" or ".MAT";

    public UpdatableMatrix Read(string path) => new(layout.Length, Terms(path, []));

    /// <summary>A list of times and files, whatever its extension, unless that is another matrix's.</summary>
    public UpdatableMatrix ReadList(string path) =>
        IsMatrix(path) ? Read(path) : new(layout.Length, [new MatrixTerm(List(path))]);

    /// <summary>The values at the start of the run. A text file must have one zone.</summary>
    public double[] ReadInitial(string path)
    {
        if (KindOf(path) is ".TAB" or ".LST")
        {
            return Read(path).At(period.StartDay);
        }

        Reserve(path);
        double[] values = GC.AllocateUninitializedArray<double>(layout.Length);
        ReadFile(path, values);
        return values;
    }

    private static string KindOf(string path) => Path.GetExtension(path).ToUpperInvariant();

    private List<MatrixTerm> Terms(string path, string[] enclosing) =>
        KindOf(path) switch
        {
            ".TAB" => Sum(path, [.. enclosing, path]),
            ".LST" => [new MatrixTerm(List(path))],
            ".PLTB" or ".MAT" => [new MatrixTerm(new FixedData(ReadInitial(path)))],
            _ => [new MatrixTerm(ZoneSequence.Read(Reserve(path), layout, quantity, period))],
        };

    private string Reserve(string path)
    {
        folder.Memory.Reserve((long)sizeof(double) * layout.Length, new Place(path), "this matrix");
        return path;
    }

    private IMatrixData List(string path) => LstFile.Read(Reserve(path), layout.Length, ReadFile, folder, period);

    private List<MatrixTerm> Sum(string path, string[] open)
    {
        List<MatrixTerm> terms = [];
        foreach (Row row in TabFile.Terms(path, folder))
        {
            // Empty .tab files add no term, so a few that name each other many times would never reach that limit.
            if (++tabLines > Limits.TabLines)
            {
                throw row.Place.Error(
                    $"the .tab files of this matrix have more than the limit of {Limits.TabLines} lines in all");
            }

            string data = folder.Find(row.Cells[0], row.Place);
            if (open.Contains(data) || open.Length > Limits.Nesting)
            {
                string cause = open.Contains(data)
                    ? "this .tab includes itself"
                    : $".tab files may nest {Limits.Nesting} deep at most";
                throw row.Place.Error($"\"{row.Cells[0]}\": {cause}");
            }

            terms.AddRange(Terms(data, open).Select(new TabLine(row, layout, quantity, folder, period).Apply));
            if (terms.Count > Limits.TermsPerMatrix)
            {
                throw row.Place.Error($"the matrix has more than the limit of {Limits.TermsPerMatrix} terms");
            }
        }

        return terms;
    }

    private void ReadFile(string path, double[] values)
    {
        switch (KindOf(path))
        {
            case ".MAT":
                MatMatrix.Read(path, layout, quantity, values);
                break;
            case ".TAB" or ".LST":
                throw new Place(path).Error("a .lst cannot name this file: expected a .plt, .pltb or .mat file");
            case ".PLTB":
                PltbFile.Read(path, layout, quantity, values);
                break;
            default:
                PltMatrix.Read(path, layout, quantity, values);
                break;
        }
    }
}
