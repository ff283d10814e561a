namespace Verb.Formats.Text;

/// <summary>
/// What a spreadsheet leaves in a cell that it could not compute. Each would otherwise pass for a comment.
/// </summary>
internal static class SpreadsheetErrors
{
    /// <summary>In English, German, French and Spanish.</summary>
    private static readonly string[] Cells =
    [
        "#N/A",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NUM!",
        "#NAME?",
        "#NULL!",
        "#NV",
        "#WERT!",
        "#BEZUG!",
        "#ZAHL!",
        "#VALEUR!",
        "#NOMBRE!",
        "#NOM?",
        "#N/D",
        "#¡VALOR!",
        "#¡DIV/0!",
        "#¡REF!",
    ];

    public static void Refuse(string line, Place place)
    {
        if (line.IndexOf('#') is >= 0 and int mark
            && Array.Find(
                Cells,
                cell =>
                    line.AsSpan(mark).StartsWith(cell) && !char.IsLetter(line.ElementAtOrDefault(mark + cell.Length)))
                is { } failed)
        {
            throw place.Error($"\"{failed}\": expected a value, found a spreadsheet's error");
        }
    }
}
