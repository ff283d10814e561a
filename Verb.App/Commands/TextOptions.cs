using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.App.Commands;

/// <summary>
/// Options that are taken as text and parsed afterwards, so that their errors read like those of keys.
/// </summary>
internal static class TextOptions
{
    public static Option<string> One(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string[]> Many(string name, string value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };

    public static int? Count(ParseResult parsed, Option<string> option, int min, int max) =>
        parsed.GetValue(option) is { } text
            ? KeyOf.Count(option.Name, "", min, max).Parse(new IniEntry(option.Name, text, Place.CommandLine))
            : null;

    public static string? FullPath(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } path
            ? Path.GetFullPath(path != "" ? path : throw Place.CommandLine.Error($"{option.Name} is empty"))
            : null;

    public static string? InputFile(ParseResult parsed, Option<string> option, ILogger log) =>
        parsed.GetValue(option) is { } name
            ? new InputFolder(Environment.CurrentDirectory, log).Find(
                new IniEntry(option.Name, name, Place.CommandLine))
            : null;
}
