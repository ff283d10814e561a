using System.CommandLine;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.App.Commands;

/// <summary>The options that limit a command to a period of UTC.</summary>
internal sealed class PeriodOptions
{
    public Option<string> From { get; } =
        new("--from")
        {
            Description = "The first time, in UTC, such as 2013-03-17 or 2013-03-17T06:00",
            HelpName = "TIME",
        };

    public Option<string> To { get; } =
        new("--to") { Description = "The time at which to stop; it is not included", HelpName = "TIME" };

    public (DateTime From, DateTime To) Read(ParseResult parsed)
    {
        DateTime Time(Option<string> option, DateTime otherwise) =>
            parsed.GetValue(option) is not { } text ? otherwise
            : KeyOf.TryTime(text, out DateTime time) ? time
            : throw Place.CommandLine.Error($"{option.Name} \"{text}\": expected a UTC time, such as 2013-03-17T06:00");

        DateTime from = Time(From, DateTime.MinValue);
        DateTime to = Time(To, DateTime.MaxValue);
        return from < to
            ? (from, to)
            : throw Place.CommandLine.Error($"expected {To.Name} to be later than {From.Name}");
    }
}
