namespace Verb.App;

/// <summary>Where a command writes.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="IsInteractive">Whether a person is watching <paramref name="Error"/>.</param>
[Experimental("VerbInternal")]
public sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive = false);
