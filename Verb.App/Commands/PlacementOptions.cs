using System.CommandLine;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.App.Commands;

/// <summary>The options <c>--out</c> and <c>--threads</c> of a run, and of its check.</summary>
[Experimental("VerbInternal")]
public sealed class PlacementOptions
{
    private readonly Option<string> folder = new("--out")
    {
        Description = "The folder for the output and the log",
        HelpName = "DIR",
    };
    private readonly Option<string> threads = new("--threads")
    {
        Description = "The number of threads; the result does not depend on it",
        HelpName = "N",
    };

    public PlacementOptions(Command command)
    {
        command.Add(folder);
        command.Add(threads);
    }

    public Placement Read(ParseResult parsed) =>
        new(
            parsed.GetValue(folder) is ""
                ? throw Place.CommandLine.Error("--out is empty: expected a folder")
                : parsed.GetValue(folder),
            parsed.GetValue(threads) is { } text
                ? KeyOf
                    .Count("--threads", "", 1, Limits.Threads)
                    .Parse(new IniEntry("--threads", text, Place.CommandLine))
                : null);
}
