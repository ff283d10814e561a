using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.App.Commands;

/// <summary>The arguments <c>CASE [key=value ...]</c> of a command.</summary>
internal sealed class CaseArguments
{
    private readonly Argument<string?> path = new("CASE")
    {
        Description = "An .ini file, or a folder with one; by default this folder",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Argument<string[]> overrides = new("key=value")
    {
        Description = "Settings that beat those of the file",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public CaseArguments(Command command)
    {
        command.Add(path);
        command.Add(overrides);
    }

    public (string Path, IniEntry[] Overrides) Read(ParseResult parsed)
    {
        string[] words = [parsed.GetValue(path) ?? ".", .. parsed.GetValue(overrides) ?? []];
        if (Array.Find(words, word => word.StartsWith('-') && !Path.Exists(word)) is { } option)
        {
            throw Place.CommandLine.Error(
                $"{option}: no such option; see verb {parsed.CommandResult.Command.Name} --help");
        }

        // CASE may be left out before the settings. One that does not exist may be a mistyped command, so it is the
        // first thing to report.
        bool named = !words[0].Contains('=') || Path.Exists(words[0]);
        return (
            CaseFile.Find(named ? words[0] : "."),
            Array.ConvertAll(named ? words[1..] : words, IniFile.FromArgument));
    }

    public Case Load(ParseResult parsed, ILogger log, Placement? placement = null)
    {
        (string file, IniEntry[] settings) = Read(parsed);
        return Case.Load(file, settings, log, placement);
    }
}
