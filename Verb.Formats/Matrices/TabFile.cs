using Microsoft.Extensions.Logging;
using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>Finds the rows of a .tab file that are terms.</summary>
internal static class TabFile
{
    /// <summary>
    /// A title and a header above the first term are passed over, with a warning. With no term below them, they are
    /// mistyped terms.
    /// </summary>
    public static IEnumerable<Row> Terms(string path, InputFolder folder)
    {
        List<Row> rows = [.. Row.ReadAll(path).Take(Limits.TabLines + 1)];
        if (rows.Count > Limits.TabLines)
        {
            throw rows[^1].Place.Error($"the file has more than the limit of {Limits.TabLines} lines");
        }

        int first = Math.Max(rows.FindIndex(row => !IsHeading(row, folder)), 0);
        foreach (Row heading in rows.Take(first))
        {
            folder.Log.LogWarning(
                "{Place}: this line names no file, and is taken as a title; put # before it to say so",
                heading.Place);
        }

        return rows.Skip(first).Where(row => row.Cells[0] != "-");
    }

    /// <summary>
    /// A row that nothing marks as a term: no file of any spelling, and no scale after the first word.
    /// </summary>
    private static bool IsHeading(Row row, InputFolder folder)
    {
        string[] cells = row.Cells;
        bool Exists(string name) => name != Path.GetFileName(row.Place.File) && folder.Exists(name, row.Place);
        bool NamesFile(string cell) =>
            Exists(cell) || (MatrixReader.IsMatrix(cell) && cell != Path.GetFileName(row.Place.File));
        if (cells[0] == "-" || Heading.IsFileName(cells[0]) || Array.Exists(cells, NamesFile))
        {
            return false;
        }

        if (cells.Length == 1)
        {
            // A file's name without its extension is a mistyped term.
            return !Array.Exists([".plt", ".pltb", ".mat", ".lst", ".tab"], extension => Exists(cells[0] + extension));
        }

        return !Enumerable.Range(1, cells.Length - 1).All(i => cells[i] == "-" || row.TryNumber(i, out _));
    }
}
