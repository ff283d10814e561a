using Verb.Formats.Ini;

namespace Verb.Cases;

/// <summary>An .ini file that a case names, such as a wave file.</summary>
/// <param name="Key">The key that names it.</param>
/// <param name="Settings">What it holds.</param>
/// <param name="Also">What a copy of it under another name must say besides.</param>
[Experimental("VerbInternal")]
public sealed record CasePart(Key Key, Settings Settings, params (string Key, string Value)[] Also);
