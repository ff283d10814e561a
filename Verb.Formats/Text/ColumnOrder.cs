namespace Verb.Formats.Text;

/// <summary>
/// What a header says about a table whose columns are known by their order: that its two are swapped, or that remarks
/// follow them.
/// </summary>
/// <param name="Width">The columns before any remarks.</param>
/// <param name="Swapped">Whether the leading column stands second of two.</param>
internal readonly record struct ColumnOrder(int? Width, bool Swapped)
{
    /// <summary>
    /// Adds what one more heading says. <paramref name="leadingNames"/> are those of the column that belongs first.
    /// </summary>
    public ColumnOrder With(Row heading, string[] leadingNames)
    {
        // A unit in brackets is no column of its own.
        string[] names =
        [
            .. heading
                .Cells.Where(cell => cell is not ['(' or '[', ..])
                .Select(cell => string.Concat(cell.TakeWhile(char.IsLetter)).ToLowerInvariant()),
        ];
        int? width = names is [_, _, .., "remark" or "remarks" or "note" or "notes" or "comment" or "comments"]
            ? names.Length - 1
            : null;

        // Between blanks, two words such as "Storm time" may as well be a title.
        return new(
            width ?? Width,
            Swapped
                || (
                    (width ?? names.Length) == 2
                    && leadingNames.Contains(names[1])
                    && !leadingNames.Contains(names[0])
                    && !heading.HasOnlyBlanks));
    }

    /// <summary>
    /// A remark that starts with a number could be a value, so it stays, and the row is refused as too long.
    /// </summary>
    public Row Apply(Row row)
    {
        row =
            Width is { } width && row.Cells.Length > width && !row.TryNumber(width, out _)
                ? row with
                {
                    Cells = row.Cells[..width],
                }
                : row;
        return Swapped && row.Cells is [var value, var leading] ? row with { Cells = [leading, value] } : row;
    }
}
