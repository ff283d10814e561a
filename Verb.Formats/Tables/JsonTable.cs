using System.Text.Json;
using Verb.Formats.Text;

namespace Verb.Formats.Tables;

/// <summary>
/// Reads a table in JSON: an object of columns (GFZ), a list of rows below a header, or a list of objects (both SWPC).
/// </summary>
internal static class JsonTable
{
    public static bool Holds(string path) =>
        string.Concat(LineReader.Start(path, 256).Where(letter => !char.IsWhiteSpace(letter)))
            is ['{', '"', ..]
                or ['[', '[' or '{' or ']', ..];

    public static Table Read(string path)
    {
        var place = new Place(path);
        try
        {
            using JsonDocument document = JsonDocument.Parse(
                LineReader.Start(path, Limits.JsonCharacters),
                new JsonDocumentOptions { AllowTrailingCommas = true });
            (string[] names, List<string[]> rows) =
                document.RootElement.ValueKind == JsonValueKind.Object
                    ? OfColumns(document.RootElement)
                    : OfRows([.. document.RootElement.EnumerateArray()]);
            if (rows.FindIndex(row => row.Length != names.Length) is >= 0 and int uneven)
            {
                throw place.Error($"row {uneven + 1}: expected {names.Length} values, found {rows[uneven].Length}");
            }

            return rows.Count > 0 && TimeColumns.Find(names, rows[0], orDays: false) is { } clock
                ? new Table(names, rows.ConvertAll(row => new TableRow(row, place)), clock, place)
                : throw place.Error("expected rows with a time, such as 2013-03-17T06:00, found none");
        }
        catch (JsonException error)
        {
            throw new Place(path, (int)(error.LineNumber ?? 0) + 1).Error(
                $"expected JSON of up to {Limits.JsonCharacters} characters; it is cut short or damaged at character "
                    + $"{error.BytePositionInLine + 1}");
        }
        catch (InvalidOperationException)
        {
            throw place.Error("expected a JSON object of equally long lists, a list of lists, or a list of objects");
        }
    }

    private static (string[], List<string[]>) OfColumns(JsonElement root)
    {
        JsonProperty[] lists =
        [
            .. root.EnumerateObject().Where(member => member.Value.ValueKind == JsonValueKind.Array),
        ];
        string[][] columns = Array.ConvertAll(lists, list => Cells(list.Value));
        int count = columns.Select(column => column.Length).Distinct().SingleOrDefault();
        return (
            Array.ConvertAll(lists, list => list.Name),
            [.. Enumerable.Range(0, count).Select(row => Array.ConvertAll(columns, column => column[row]))]);
    }

    private static (string[], List<string[]>) OfRows(JsonElement[] rows)
    {
        if (rows is not [{ ValueKind: JsonValueKind.Object } first, ..])
        {
            return rows is [] ? ([], []) : (Cells(rows[0]), [.. rows.Skip(1).Select(Cells)]);
        }

        string[] names = [.. first.EnumerateObject().Select(member => member.Name)];
        return (
            names,
            [
                .. rows.Select(row =>
                    Array.ConvertAll(
                        names,
                        name => row.TryGetProperty(name, out JsonElement cell) ? cell.ToString() : "")),
            ]);
    }

    private static string[] Cells(JsonElement list) =>
        [.. list.EnumerateArray().Select(cell => cell.ToString().Trim())];
}
