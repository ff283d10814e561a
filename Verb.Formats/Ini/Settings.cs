using Microsoft.Extensions.Logging;

namespace Verb.Formats.Ini;

/// <summary>
/// The values of one .ini file and its overrides, checked against a table of keys. The first of two equal keys wins,
/// since scripts write their own lines and append a base file; an override beats the file.
/// </summary>
[Experimental("VerbInternal")]
public sealed class Settings
{
    private readonly Dictionary<string, List<IniEntry>> given = [];
    private readonly Dictionary<string, IniEntry> recordedDefaults = [];

    public Settings(string path, KeyTable table, IEnumerable<IniEntry> overrides, ILogger log)
    {
        Path = path;
        Table = table;
        Take(overrides, log);
        Take(IniFile.Read(path, (line, place) => NoteTitle(line, place, log)), log);
    }

    public string Path { get; }

    public KeyTable Table { get; }

    /// <summary>The entries of the form <c>part:key</c>, overrides first, where the table has scopes.</summary>
    public List<IniEntry> Scoped { get; } = [];

    /// <summary>Every key that has a value, given or by default, in the table's order.</summary>
    public IEnumerable<(Key Key, IniEntry Entry)> Resolved =>
        Table.Keys.SelectMany(key => EntriesOf(key).Select(entry => (key, entry)));

    /// <summary>The value or the default; an error when there is neither.</summary>
    public T Get<T>(Key<T> key) => key.Parse(Entry(key));

    /// <summary>Whether the user gave a value. An empty one counts as none.</summary>
    public bool Has(Key key) => given.TryGetValue(key.Name, out List<IniEntry>? entries) && entries.Count > 0;

    public IEnumerable<T> All<T>(Key<T> key) => given.GetValueOrDefault(key.Name, []).Select(key.Parse);

    /// <summary>The line that gives a key its value, for an error that concerns more than the value itself.</summary>
    public IniEntry Entry(Key key) =>
        Has(key)
            ? given[key.Name][0]
            : DefaultEntry(key) ?? throw new Place(Path).Error($"{key.Name} is missing: expected {key.Expected}");

    private List<IniEntry> EntriesOf(Key key)
    {
        if (Has(key))
        {
            return given[key.Name];
        }

        return DefaultEntry(key) is { } entry ? [entry] : [];
    }

    private IniEntry? DefaultEntry(Key key) =>
        recordedDefaults.GetValueOrDefault(key.Name)
        ?? (key.Default is null ? null : new IniEntry(key.Name, key.Default, new Place(Path)));

    /// <summary>A line that starts with a key is a setting that lacks its equals sign.</summary>
    private void NoteTitle(string line, Place place, ILogger log)
    {
        if (line.Split([' ', '\t', ':', ','], 2) is [var word, _] && Table.Find(word) is { } key)
        {
            throw place.Error($"\"{line}\": expected {key.Name} = value");
        }

        log.LogWarning("{Place}: this line has no =, and is taken as a title; put # before it to say so", place);
    }

    private void Take(IEnumerable<IniEntry> entries, ILogger log)
    {
        HashSet<string> overridden = [.. given.Keys];
        foreach (IniEntry entry in entries)
        {
            if (Table.HasScopes && entry.Key.Contains(':'))
            {
                Scoped.Add(entry);
                continue;
            }

            if (Table.Find(entry.Key) is not { } key)
            {
                log.LogWarning(
                    "{Place}: unknown key {Key} is ignored; the nearest known one is {Nearest}",
                    entry.Place,
                    entry.Key,
                    Table.Nearest(entry.Key));
                continue;
            }

            if (entry.IsDefault)
            {
                key.Validate(entry);
                recordedDefaults.TryAdd(key.Name, entry);
            }
            else if (given.TryAdd(key.Name, []) || (key.Accumulates && !overridden.Contains(key.Name)))
            {
                if (entry.Value != "")
                {
                    key.Validate(entry);
                    given[key.Name].Add(entry);
                }
                else if (key.Default is not null)
                {
                    log.LogWarning(
                        "{Place}: {Key} has no value, so its default, {Default}, holds",
                        entry.Place,
                        entry.Key,
                        key.Default);
                }
            }
            else if (!overridden.Contains(key.Name)
                && given[key.Name] is [var first]
                && !first.Value.Equals(entry.Value, StringComparison.OrdinalIgnoreCase))
            {
                log.LogWarning(
                    "{Place}: {Key} = {Value} is ignored; the first value, {First} at {FirstPlace}, holds",
                    entry.Place,
                    entry.Key,
                    entry.Value,
                    first.Value,
                    first.Place);
            }
        }
    }
}
