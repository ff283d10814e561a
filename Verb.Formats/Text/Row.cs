namespace Verb.Formats.Text;

/// <summary>One row of a small text table, as fields of text.</summary>
[Experimental("VerbInternal")]
public sealed record Row(string[] Cells, bool DecimalComma, Place Place)
{
    private static readonly string[] TimeNames = ["time", "day", "days", "t"];

    /// <summary>Whether nothing but blanks stands between the fields.</summary>
    public bool HasOnlyBlanks { get; private init; }

    /// <summary>The rows of a file that hold anything.</summary>
    public static IEnumerable<Row> ReadAll(string path)
    {
        using var reader = new LineReader(path);
        var marks = new DecimalMarks();
        while (reader.Read())
        {
            if (Split(reader, marks) is var row && Array.Exists(row.Cells, cell => cell != ""))
            {
                yield return row;
            }
        }

        marks.RequireClear();
    }

    /// <summary>
    /// The rows from the first that starts with a number; a title and a header above it are passed over.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="leadingNames">What a header may call the first column, in lower case; by default, a time.</param>
    public static IEnumerable<Row> ReadData(string path, string[]? leadingNames = null)
    {
        Row? heading = null;
        ColumnOrder order = default;
        bool started = false;
        foreach (Row row in ReadAll(path))
        {
            if (!started && Heading.Is(row))
            {
                heading = row;
                order = order.With(row, leadingNames ?? TimeNames);
                continue;
            }

            if (!started && heading is not null && Heading.HidesRow(heading, row))
            {
                throw heading.Place.Error(
                    $"\"{heading.Cells[0]}\": expected a number; if this line is a title, put # before it");
            }

            started = true;
            yield return order.Apply(row);
        }
    }

    /// <summary>The reader's current line.</summary>
    public static Row Of(LineReader reader) => Split(reader, new DecimalMarks());

    public bool TryNumber(int column, out double value) =>
        Text.Number.TryParse(Cells[column], out value, DecimalComma || Cells[column].Contains(','));

    /// <summary>
    /// The number in a column; <paramref name="expected"/> says what it stands for, as in "a time in days".
    /// </summary>
    public double Number(int column, string expected) =>
        column >= Cells.Length
            ? throw Place.Error($"expected {expected} in column {column + 1}, but the row has {Cells.Length}")
        : TryNumber(column, out double value) ? value
        : throw Place.Error($"\"{Cells[column]}\": expected {expected}");

    private static Row Split(LineReader reader, DecimalMarks marks)
    {
        string text = reader.Text;
        SpreadsheetErrors.Refuse(text, reader.Place);
        List<string> cells = [];
        var fields = new Fields(System.Text.Encoding.UTF8.GetBytes(text));
        foreach (ReadOnlySpan<byte> field in fields)
        {
            cells.Add(LineReader.Decode(field));
            if ((field.Contains((byte)',') || DecimalMarks.IsDoubtful(field))
                && Text.Number.TryParse(field, out _, decimalComma: true))
            {
                marks.Note(field, reader);
            }
        }

        return new Row([.. cells], fields.DecimalComma, reader.Place)
        {
            HasOnlyBlanks = !text.AsSpan().Trim("\t,; ").ContainsAny('\t', ',', ';'),
        };
    }
}
