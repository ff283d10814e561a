namespace Verb.Formats.Ini;

/// <summary>
/// One row of a table of keys: what parsing, validation, <c>verb check</c> and the reference page know of it.
/// </summary>
[Experimental("VerbInternal")]
public abstract record Key(string Name, string Help)
{
    /// <summary>The default as a user would type it; null when the key has none.</summary>
    public string? Default { get; init; }

    /// <summary>What a value must be, as in "a number of hours, above 0".</summary>
    public required string Expected { get; init; }

    /// <summary>The least and the greatest value of a key that takes any number between them; else null.</summary>
    public (double Min, double Max)? Range { get; init; }

    public string[] Aliases { get; init; } = [];

    /// <summary>Whether the original program is known to have this key.</summary>
    public bool Confirmed { get; init; }

    /// <summary>Whether every line with this key counts, rather than the first.</summary>
    public bool Accumulates { get; init; }

    /// <summary>Whether the value may name a file.</summary>
    public bool NamesFile { get; init; }

    /// <summary>Whether a resumed run may have another value: the steps already taken do not depend on it.</summary>
    public bool MayChangeOnResume { get; init; }

    /// <summary>False for a key that the reference page covers in the row of one like it.</summary>
    public bool IsListed { get; init; } = true;

    public abstract void Validate(IniEntry entry);
}

/// <summary>A key whose value parses to <typeparamref name="T"/>. The parser throws the entry's error.</summary>
[Experimental("VerbInternal")]
public sealed record Key<T>(string Name, string Help, Func<IniEntry, T> Parse) : Key(Name, Help)
{
    public override void Validate(IniEntry entry) => Parse(entry);
}
