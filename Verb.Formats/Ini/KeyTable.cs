using System.Text;

namespace Verb.Formats.Ini;

/// <summary>The keys that one kind of file takes, under the headings of their reference page.</summary>
[Experimental("VerbInternal")]
public sealed class KeyTable
{
    private readonly (string Heading, Key[] Keys)[] sections;
    private readonly Dictionary<string, Key> byName = new(StringComparer.OrdinalIgnoreCase);

    public KeyTable(params (string Heading, Key[] Keys)[] sections)
    {
        this.sections = sections;
        foreach (Key key in Keys)
        {
            foreach (string name in key.Aliases.Append(key.Name))
            {
                byName.Add(name, key);
            }
        }
    }

    /// <summary>Whether a key of the form <c>part:key</c> is meant for another file that this one names.</summary>
    public bool HasScopes { get; init; }

    public IEnumerable<Key> Keys => sections.SelectMany(section => section.Keys);

    public Key? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>The known name with the fewest edits from <paramref name="name"/>.</summary>
    public string Nearest(string name) =>
        byName.Keys.MinBy(known =>
            Edits(known.ToUpperInvariant(), name[..Math.Min(name.Length, 100)].ToUpperInvariant())
        )!;

    /// <summary>The reference tables, each under a heading of the given Markdown level.</summary>
    public string ToMarkdown(int headingLevel = 2)
    {
        var page = new StringBuilder();
        foreach ((string heading, Key[] keys) in sections)
        {
            page.Append(
                $"{new string('#', headingLevel)} {heading}\n\n| Key | Meaning | Value | Default |\n|---|---|---|---|\n"
            );
            foreach (Key key in keys.Where(key => key.IsListed))
            {
                string names = string.Join(", ", key.Aliases.Prepend(key.Name).Select(name => $"`{name}`"));
                page.Append(
                    $"| {names}{(key.Confirmed ? " ✔" : "")} | {key.Help} | {key.Expected} | {key.Default} |\n");
            }

            page.Append('\n');
        }

        return page.ToString();
    }

    /// <summary>Every key as a commented .ini file, with its default.</summary>
    public string ToIni(IReadOnlyDictionary<string, string> examples)
    {
        var file = new StringBuilder();
        foreach ((string heading, Key[] keys) in sections)
        {
            file.Append($"\n[{heading}]\n");
            foreach (Key key in keys.Where(key => key.IsListed))
            {
                string line = examples.TryGetValue(key.Name, out string? example)
                    ? $"{key.Name} = {example}"
                    : $"# {key.Name} = {key.Default}";
                file.Append($"\n# {key.Help.Replace("`", "")}: {key.Expected}\n{line.TrimEnd()}\n");
            }
        }

        return file.ToString();
    }

    /// <summary>Levenshtein's distance, one row of its table at a time.</summary>
    private static int Edits(string from, string to)
    {
        int[] costs = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = costs[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int substitution = diagonal + (letter == to[j - 1] ? 0 : 1);
                int insertionOrDeletion = 1 + Math.Min(costs[j], costs[j - 1]);
                diagonal = costs[j];
                costs[j] = Math.Min(substitution, insertionOrDeletion);
            }
        }

        return costs[^1];
    }
}
