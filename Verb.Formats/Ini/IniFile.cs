using System.Text;
using System.Text.RegularExpressions;
using IniParser.Model;
using IniParser.Model.Configuration;
using IniParser.Parser;
using Verb.Formats.Text;

namespace Verb.Formats.Ini;

/// <summary>One <c>key = value</c> line or argument.</summary>
[Experimental("VerbInternal")]
public sealed record IniEntry(string Key, string Value, Place Place)
{
    /// <summary>Whether the line stands below <see cref="IniFile.DefaultsHeading"/>.</summary>
    public bool IsDefault { get; init; }

    public InputException Error(string cause) => Place.Error($"{Key} = \"{Value}\": {cause}");
}

/// <summary>
/// Reads flat <c>key = value</c> files through ini-parser. This layer adds what that lacks: line numbers, repeated
/// keys, titles, quotes, and comments that follow a value.
/// </summary>
[Experimental("VerbInternal")]
public static class IniFile
{
    /// <summary>
    /// The one section header with a meaning: in a run's record, the lines below it stand in for the table's defaults.
    /// </summary>
    public const string DefaultsHeading = "[defaults of that version]";

    /// <summary>
    /// Lines of words above the first key are a title; <paramref name="title"/> hears each, and may refuse it.
    /// </summary>
    public static List<IniEntry> Read(string path, Action<string, Place>? title = null)
    {
        // The library knows no line numbers and merges repeated keys, but it keeps sections apart and in order. So each
        // setting gets a section named for its line.
        var settings = new StringBuilder();
        HashSet<int> defaultLines = [];
        bool inDefaults = false;
        foreach ((string text, Place place) in LineReader.Lines(path))
        {
            string line = WithoutComment(text).TrimEnd(' ', '\t', ',').Trim();
            if (line is ['[', .., ']'])
            {
                inDefaults = line == DefaultsHeading;
            }
            else if (line != "" && !line.Contains('=') && settings.Length == 0)
            {
                title?.Invoke(line, place);
            }
            else if (line != "")
            {
                RequireSetting(line, text, place);
                settings.Append($"[{place.Line}]\n{line}\n");
                if (inDefaults)
                {
                    defaultLines.Add(place.Line);
                }
            }
        }

        List<IniEntry> entries = [];
        foreach (SectionData section in Parser().Parse(settings.ToString()).Sections)
        {
            var place = new Place(path, int.Parse(section.SectionName));
            KeyData key = section.Keys.Single();
            bool isDefault = defaultLines.Contains(place.Line);
            entries.Add(new IniEntry(key.KeyName, Unquoted(key.Value), place) { IsDefault = isDefault });
        }

        return entries;
    }

    /// <summary>
    /// A <c>key=value</c> argument. Its value is taken as it stands: the shell has already removed the quotes.
    /// </summary>
    public static IniEntry FromArgument(string argument) =>
        argument.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? new IniEntry(key, value, Place.CommandLine)
            : throw Place.CommandLine.Error($"\"{argument}\": expected key=value");

    /// <summary>A line that <see cref="Read"/> turns back into this key and value.</summary>
    public static string Format(string key, string value)
    {
        bool plain =
            WithoutComment($"= {value}").Length == value.Length + 2
            && Unquoted(value) == value
            && !value.AsSpan().ContainsAny('"', '\'');
        char quote = value.Contains('"') ? '\'' : '"';
        if (value.AsSpan().ContainsAny('\n', '\r') || value.Contains(quote))
        {
            throw Place.CommandLine.Error(
                $"{key}: a value with a line break, or with both kinds of quote, cannot be kept in an .ini file");
        }

        return plain ? $"{key} = {value}" : $"{key} = {quote}{value}{quote}";
    }

    /// <summary>Comments are gone by now, so a semicolon that is left belongs to a quoted value.</summary>
    private static IniDataParser Parser() =>
        new(new IniParserConfiguration { CommentRegex = new Regex("(?!)"), SectionRegex = new Regex(@"^\[\d+\]$") });

    /// <summary>The library would refuse the same lines, but name neither the file nor the line.</summary>
    private static void RequireSetting(string line, string withComment, Place place)
    {
        const int MostQuoted = 60;
        int equals = line.IndexOf('=');
        if (equals == line.Length - 1)
        {
            SpreadsheetErrors.Refuse(withComment, place);
        }

        if (equals <= 0)
        {
            throw place.Error($"\"{line[..Math.Min(line.Length, MostQuoted)]}\": expected key = value");
        }
    }

    /// <summary>
    /// Cuts at # ; % or //, except inside a quoted value. A // within a word, as in a path, is no comment.
    /// </summary>
    private static string WithoutComment(string line)
    {
        for (int i = 0; i < line.Length; i++)
        {
            if (line[i] is '"' or '\''
                && line.AsSpan(0, i).TrimEnd().EndsWith('=')
                && line.IndexOf(line[i], i + 1) is > 0 and int close)
            {
                i = close;
            }
            else if (line[i] is '#' or ';' or '%' || (line.AsSpan(i).StartsWith("//") && !InsidePath(line, i)))
            {
                return line[..i];
            }
        }

        return line;
    }

    private static bool InsidePath(string line, int slashes) =>
        slashes > 0
        && !char.IsWhiteSpace(line[slashes - 1])
        && slashes + 2 < line.Length
        && !char.IsWhiteSpace(line[slashes + 2]);

    private static string Unquoted(string value) =>
        value.Trim().TrimEnd(',').TrimEnd() switch
        {
            ['"', .. var inner, '"'] => inner,
            ['\'', .. var inner, '\''] => inner,
            ['\u201C' or '\u2018', .. var inner, '\u201D' or '\u2019'] => inner,
            var bare => bare,
        };
}
