using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Stored;

namespace Verb.App.Commands;

/// <summary>
/// The options by which <c>verb plot</c> and <c>verb export</c> open a run, and choose times and places in it.
/// </summary>
[Experimental("VerbInternal")]
public sealed class StoredRunOptions
{
    private readonly Option<string> start = Text(
        "--start",
        "UTC",
        "The date of day 0, for output that does not record it");
    private readonly Option<string> axes = Text(
        "--axes",
        "invariants|pc-angle",
        "What V and K are in VERB-4D's output; by default guessed");

    public Option<string> Sector { get; } =
        Text("--sector", "N", "One sector of VERB-4D's output, from 1, or in an export all; by default their mean");

    public Option<string> Energy { get; } = Text("--energy", "MEV,...", "Kinetic energies");

    public Option<string> Angle { get; } = Text("--angle", "DEG,...", "Equatorial pitch angles");

    public Option<string> L { get; } = Text("--L", "L,...", "Shells");

    public Option<string> Time { get; } = Text("--time", "TIME,...", "Moments, each a day of the run or a UTC time");

    public Option<string> From { get; } = Text("--from", "TIME", "Leave out what is earlier");

    public Option<string> To { get; } = Text("--to", "TIME", "Leave out what is later");

    public Option<string>[] All => [Energy, Angle, L, Time, From, To, start, axes, Sector];

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static T Parse<T>(Key<T> key, string text) => key.Parse(new IniEntry(key.Name, text, Place.CommandLine));

    /// <summary>A list with commas; null when the option is not given.</summary>
    public static double[]? Numbers(ParseResult parsed, Option<string> option, string unit, double min, double max) =>
        parsed
            .GetValue(option)
            ?.Split(',')
            .Select(text => Parse(KeyOf.Real(option.Name, unit, "", min, max), text))
            .ToArray();

    /// <summary>An option that would be ignored is a mistake, which the user should hear of.</summary>
    public static void Refuse(ParseResult parsed, string where, params IEnumerable<Option<string>> options)
    {
        if (options.FirstOrDefault(option => parsed.GetValue(option) is not null) is { } given)
        {
            throw Place.CommandLine.Error($"{given.Name} has no effect {where}");
        }
    }

    public double[]? Energies(ParseResult parsed) => Numbers(parsed, Energy, "MeV", double.Epsilon, 1e6);

    public double[]? Angles(ParseResult parsed) => Numbers(parsed, Angle, "degrees", 0, 180);

    public double[]? Ls(ParseResult parsed) => Numbers(parsed, L, "", 1, 100);

    public bool AsksForAllSectors(ParseResult parsed) =>
        string.Equals(parsed.GetValue(Sector), "all", StringComparison.OrdinalIgnoreCase);

    public StoredRun Open(ParseResult parsed, string path, ILogger log, bool allSectors = false)
    {
        var view = new FolderView(
            parsed.GetValue(axes) is { } name
                ? Parse(
                    KeyOf.Choice(
                        axes.Name,
                        "",
                        ("invariants", FolderAxes.Invariants),
                        ("pc-angle", FolderAxes.PcAngle)),
                    name)
                : null,
            !allSectors && parsed.GetValue(Sector) is { } number ? Parse(KeyOf.Count(Sector.Name, ""), number) : null);
        StoredRun run = StoredRun.Open(path, log, view with { AllSectors = allSectors });
        if (allSectors && run.Sectors is null)
        {
            throw run.Place.Error("this run has no sectors: expected that of a VERB-4D folder or a ring current");
        }

        run.StartTime = parsed.GetValue(start) is { } time ? Parse(KeyOf.Time(start.Name, ""), time) : run.StartTime;
        return run;
    }

    public Moments Moments(ParseResult parsed, StoredRun run)
    {
        double Day(Option<string> option, string text)
        {
            if (KeyOf.TryNumber(text, out double day))
            {
                return day;
            }

            if (!KeyOf.TryTime(text.Trim(), out DateTime time))
            {
                throw Place.CommandLine.Error(
                    $"{option.Name} {text}: expected a day of the run, or a UTC time such as 2013-03-17T06:00");
            }

            return (time - run.StartTime)?.TotalDays
                ?? throw Place.CommandLine.Error(
                    $"{option.Name} {text}: this run has no dates; give a day, or add --start");
        }

        if (parsed.GetValue(Time) is { } times)
        {
            Refuse(parsed, "with --time", From, To);
            return new Moments(Days: Array.ConvertAll(times.Split(','), text => Day(Time, text)));
        }

        return new Moments(
            parsed.GetValue(From) is { } from ? Day(From, from) : double.NegativeInfinity,
            parsed.GetValue(To) is { } to ? Day(To, to) : double.PositiveInfinity);
    }
}
