using System.Text.Json;
using Verb.Formats.Text;

namespace Verb.Formats.Tables;

/// <summary>
/// The header of a CSV from a HAPI server: JSON behind # signs, whose "parameters" are the columns. One with a "size"
/// has a column for each of its elements.
/// </summary>
internal sealed record HapiHeader(string[] Names, string[] Units, string?[] Fills)
{
    /// <summary>The most columns of one parameter.</summary>
    private const int MostElements = 10_000;

    /// <summary>Null when the lines above a table's first row are no such header.</summary>
    public static HapiHeader? In(List<(string Text, Place Place)> above)
    {
        if (above is not [var first, ..]
            || first.Text.TrimStart('#', ' ') is not ['{', ..]
            || !above.Exists(line => line.Text.Contains("\"HAPI\"", StringComparison.Ordinal)))
        {
            return null;
        }

        try
        {
            using JsonDocument header = JsonDocument.Parse(
                string.Join('\n', above.Select(line => line.Text.TrimStart('#'))));
            (string Name, string Unit, string? Fill)[] columns =
            [
                .. header.RootElement.GetProperty("parameters").EnumerateArray().SelectMany(ColumnsOf),
            ];
            return new HapiHeader(
                [.. columns.Select(column => column.Name)],
                [.. columns.Select(column => column.Unit)],
                [.. columns.Select(column => column.Fill)]);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw first.Place.Error("this HAPI header is damaged: expected JSON with a list of named parameters");
        }
    }

    /// <summary>Blanks the cells that hold their column's fill.</summary>
    public void BlankFills(List<TableRow> rows)
    {
        for (int column = 0; column < Fills.Length; column++)
        {
            if (Fills[column] is { } text && Number.TryParse(text, out double fill))
            {
                foreach (
                    TableRow row in rows.Where(row =>
                        Number.TryParse(row.Cells[column], out double value) && value == fill))
                {
                    row.Cells[column] = "";
                }
            }
        }
    }

    private static IEnumerable<(string, string, string?)> ColumnsOf(JsonElement parameter)
    {
        string? Text(string name) =>
            parameter.TryGetProperty(name, out JsonElement value) && value.ValueKind == JsonValueKind.String
                ? value.GetString()
                : null;
        string name = Text("name") ?? throw new KeyNotFoundException();
        if (!parameter.TryGetProperty("size", out JsonElement size))
        {
            return [(name, Text("units") ?? "", Text("fill"))];
        }

        double elements = size.EnumerateArray().Aggregate(1.0, (count, length) => count * length.GetInt32());
        return elements is >= 1 and <= MostElements
            ?
            [
                .. Enumerable
                    .Range(0, (int)elements)
                    .Select(i => ($"{name} element {i}", Text("units") ?? "", Text("fill"))),
            ]
            : throw new FormatException();
    }
}
