namespace Verb.Formats.Tables;

/// <summary>One row of a <see cref="Table"/>, with a cell for each name.</summary>
[Experimental("VerbInternal")]
public sealed record TableRow(string[] Cells, Place Place);

/// <summary>Named columns of text, from a CSV or JSON file, of which some give the time.</summary>
/// <param name="Names">The header; its names are empty when the file has none.</param>
/// <param name="Rows">At least one.</param>
/// <param name="Clock">The columns of the time.</param>
/// <param name="Place">The header.</param>
[Experimental("VerbInternal")]
public sealed record Table(string[] Names, List<TableRow> Rows, TimeColumns Clock, Place Place)
{
    private bool? decimalCommas;

    /// <summary>Whether some number has a comma that can only be decimal, as any in Kp is.</summary>
    private bool HasDecimalCommas =>
        decimalCommas ??= Rows.Exists(row =>
            row.Cells.Index()
                .Any(cell =>
                    cell.Item.Contains(',')
                    && (CouldMarkThousands(cell.Item) is null || Words(Names[cell.Index]).Contains("kp"))
                    && Text.Number.TryParse(cell.Item, out _, decimalComma: true)));

    /// <summary>The cells of a row of units below the header; none if there is no such row.</summary>
    public string[] Units { get; init; } = [];

    /// <summary>
    /// A line above the rows that has a unit of flux, but not one for each column; null if there is none.
    /// </summary>
    public (string Text, Place Place)? LooseUnit { get; init; }

    /// <summary>For a table that was made from a binary file, what its variables were taken for.</summary>
    public string[] Origin { get; init; } = [];

    /// <summary>Where the table could mean something else than what was taken.</summary>
    public IEnumerable<string> Warnings => Clock.Assumption is { } assumed ? [$"{Place}: {assumed}"] : [];

    /// <summary>The columns that are not part of the time.</summary>
    public IEnumerable<int> ValueColumns => Enumerable.Range(0, Names.Length).Where(column => !Clock.Uses(column));

    /// <summary>
    /// The table in a file; null when it has no rows with a date or, if <paramref name="orDays"/>, a column of days.
    /// </summary>
    public static Table? Read(string path, bool orDays = false) =>
        JsonTable.Holds(path) ? JsonTable.Read(path) : DelimitedTable.Read(path, orDays);

    /// <summary>A name's words and numbers, in lower case.</summary>
    public static string[] Words(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The ways in which programs write that there is no value.</summary>
    public static bool IsBlank(string cell) =>
        cell.Length == 0
        || (
            !char.IsAsciiDigit(cell[^1])
            && cell.ToUpperInvariant() is "NAN" or "NA" or "N/A" or "#N/A" or "NULL" or "NONE");

    public string UnitOf(int column) => column < Units.Length ? Units[column] : "";

    /// <summary>The number in a cell; NaN when it is blank.</summary>
    public double Number(TableRow row, int column)
    {
        string cell = row.Cells[column];
        if (IsBlank(cell))
        {
            return double.NaN;
        }

        if (!Text.Number.TryParse(cell, out double value, decimalComma: true))
        {
            throw Error(row, column, "expected a number, or nothing");
        }

        return CouldMarkThousands(cell) is { } mark && (mark == ',') != HasDecimalCommas
            ? throw Error(
                row,
                column,
                $"its {(mark == ',' ? "comma" : "point")} could mark thousands; expected one kind of decimal mark, and "
                    + "none for thousands")
            : value;
    }

    public InputException Error(TableRow row, int column, string cause) =>
        row.Place.Error($"{(Names[column] == "" ? "" : $"{Names[column]} = ")}\"{row.Cells[column]}\": {cause}");

    /// <summary>The time of each row.</summary>
    public DateTime[] Times() => Clock.Read(Rows);

    /// <summary>The mark in a number such as 1,060 or 1.060.</summary>
    private static char? CouldMarkThousands(string cell) =>
        cell.AsSpan().TrimStart('-') is { Length: <= 7 } and [not '0', .., '.' or ',', _, _, _] number
        && !number[^3..].ContainsAnyExceptInRange('0', '9')
            ? number[^4]
            : null;
}
