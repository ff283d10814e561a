using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Text;

namespace Verb.Analysis.Fitting.Keys;

/// <summary>What the user said of a free key. Whatever is null takes its default.</summary>
internal sealed record FreeRequest(string Key, Place Place)
{
    private static readonly string[] Fields = ["min", "max", "prior", "sigma", "scale", "step"];

    public double? Min { get; init; }

    public double? Max { get; init; }

    public double? Prior { get; init; }

    public double? Sigma { get; init; }

    public double? Step { get; init; }

    public bool? IsLog { get; init; }

    /// <summary>A word such as <c>tau</c> or <c>tau=1:30,prior=5,sigma=0.3,log</c>.</summary>
    public static FreeRequest Parse(string text)
    {
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);
        string[] head = parts[0].Split('=', 2, StringSplitOptions.TrimEntries);
        var request = new FreeRequest(head[0], Place.CommandLine);
        List<(string Field, string Value)> given = [];
        if (head is [_, var bounds])
        {
            given.AddRange(
                bounds.Split(':', StringSplitOptions.TrimEntries) is [var min, var max]
                    ? [("min", min), ("max", max)]
                    : throw request.Error(
                        $"\"{bounds}\": expected bounds, as in {head[0]}=1:30; the start is the " + "case's value"));
        }

        foreach (string part in parts[1..])
        {
            given.Add(
                part.Split('=', 2, StringSplitOptions.TrimEntries) switch
                {
                    ["log" or "linear"] => ("scale", part),
                    [var field, var value] when Fields.Contains(field) => (field, value),
                    _ => throw request.Error($"\"{part}\": expected min=, max=, prior=, sigma=, step=, log or linear"),
                });
        }

        return request.With(given);
    }

    /// <summary>A row for each key, under a header. Lines that start with # are comments.</summary>
    public static FreeRequest[] ReadTable(string path)
    {
        (string Text, Place Place)[] lines =
        [
            .. LineReader.Lines(path).Where(line => line.Text.Trim(' ', '\t', ',', ';') is not ("" or ['#', ..])),
        ];
        if (lines.Length < 2)
        {
            throw new Place(path).Error(
                "expected a header such as key,min,max,prior,sigma,scale and a row for each key");
        }

        char separator = lines[0].Text.FirstOrDefault(letter => letter is '\t' or ';' or ',', ',');
        string[] Cells((string Text, Place Place) line) =>
            Formats.Sweeps.SweepTable.Split(line.Text, separator, line.Place);
        string[] names = Array.ConvertAll(Cells(lines[0]), name => name.ToLowerInvariant());
        string? unknown = Array.Find(names, name => name is not ("key" or "note" or "") && !Fields.Contains(name));
        if (unknown is not null || names.Count(name => name == "key") != 1)
        {
            throw lines[0]
                .Place.Error(
                    $"\"{unknown ?? lines[0].Text}\": expected the column key, and any of {string.Join(", ", Fields)} "
                        + "and note");
        }

        return Array.ConvertAll(lines[1..], line => FromRow(names, Cells(line), line.Place));
    }

    public InputException Error(string cause) => Place.Error($"free key {Key}: {cause}");

    private static FreeRequest FromRow(string[] names, string[] cells, Place place)
    {
        if (cells.Where((cell, i) => cell != "" && (i >= names.Length || names[i] == "")).Any())
        {
            throw place.Error("expected a name in the header above each cell; quote a note that has commas");
        }

        string key = cells.ElementAtOrDefault(Array.IndexOf(names, "key")) ?? "";
        return new FreeRequest(key, place).With(names.Zip(cells).Where(cell => Fields.Contains(cell.First)));
    }

    private FreeRequest With(IEnumerable<(string Field, string Value)> given)
    {
        Dictionary<string, string> values = [];
        foreach ((string field, string value) in given.Where(one => one.Value != ""))
        {
            if (!values.TryAdd(field, value))
            {
                throw Error($"{field} is given twice");
            }
        }

        double? NumberOf(string field)
        {
            if (!values.TryGetValue(field, out string? text))
            {
                return null;
            }

            return KeyOf.TryNumber(text, out double number) && double.IsFinite(number)
                ? number
                : throw Error($"{field} \"{text}\": expected a number");
        }

        return this with
        {
            Min = NumberOf("min"),
            Max = NumberOf("max"),
            Prior = NumberOf("prior"),
            Sigma = NumberOf("sigma"),
            Step = NumberOf("step"),
            IsLog = values.GetValueOrDefault("scale")?.ToLowerInvariant() switch
            {
                null => null,
                "log" => true,
                "linear" => false,
                var other => throw Error($"scale \"{other}\": expected log or linear"),
            },
        };
    }
}
