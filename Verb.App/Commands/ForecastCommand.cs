using System.CommandLine;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Forecasts;
using Verb.App.Plots;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Stored;

namespace Verb.App.Commands;

/// <summary><c>verb forecast</c>.</summary>
internal sealed class ForecastCommand
{
    private const string PictureName = "forecast.png";

    private readonly Option<string> issued = new("--issued")
    {
        Description = "The time of issue in UTC, such as 2015-03-17; nothing observed after it is used",
        HelpName = "TIME",
        Required = true,
    };
    private readonly Option<string> days = new("--days")
    {
        Description = "The days ahead; by default 3",
        HelpName = "N",
    };
    private readonly Option<string> every = new("--every")
    {
        Description = "With --until, the days from one issue to the next; by default 1",
        HelpName = "DAYS",
    };
    private readonly Option<string> until = new("--until")
    {
        Description = "Repeat the forecast up to this time of issue, and score it beside persistence",
        HelpName = "TIME",
    };
    private readonly Option<bool> quiet = new("--quiet") { Description = "Show only the table, warnings and errors" };
    private readonly Command command;
    private readonly CaseArguments arguments;
    private readonly PlacementOptions options;

    private ForecastCommand(Terminal terminal)
    {
        command = new Command(
            "forecast",
            "Forecast the belt and the geostationary flux, going on from the last forecast")
        {
            issued,
            days,
            every,
            until,
            quiet,
        };
        arguments = new CaseArguments(command);
        options = new PlacementOptions(command);
        command.SetAction(parsed =>
        {
            using var log = new CommandLog(
                terminal.Error.WriteLine,
                parsed.GetValue(quiet) ? LogLevel.Warning : LogLevel.Information);
            return ExitCode.Of(() => Run(parsed, terminal, log), message => log.LogError("{Message}", message));
        });
    }

    public static Command Create(Terminal terminal) => new ForecastCommand(terminal).command;

    private static T? Given<T>(ParseResult parsed, Option<string> option, Key<T> kind)
        where T : struct =>
        parsed.GetValue(option) is { } text ? kind.Parse(new IniEntry(option.Name, text, Place.CommandLine)) : null;

    /// <summary>The tables are whole by now, so no failure here may fail the forecast.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Draw(ForecastRun run, ForecastResult result, string folder, ILogger log)
    {
        string path = Path.Combine(folder, PictureName);
        try
        {
            // Yesterday's picture must not pass for today's.
            File.Delete(path);
            if (run.Case.Settings.Get(OutputKeys.Picture))
            {
                ForecastDay[] last = [.. result.Days.Where(day => day.Issued == result.Days[^1].Issued)];
                new ForecastPlot(StoredRun.Open(folder, NullLogger.Instance), last, run.Observed).Figure().Save(path);
                log.LogInformation("Picture: {Place}", new Place(path));
            }
        }
        catch (Exception error)
        {
            log.LogWarning("the forecast is complete, but has no picture: {Cause}", error.Message);
        }
    }

    private int Run(ParseResult parsed, Terminal terminal, CommandLog log)
    {
        (string file, IniEntry[] overrides) = arguments.Read(parsed);
        Forecast forecast = Read(parsed, file);
        var run = new ForecastRun(forecast, overrides, log);
        using var signals = new StopSignals();
        ForecastResult? result = null;
        ProgressBar.Follow(
            terminal,
            log,
            parsed.GetValue(quiet),
            progress => result = run.Execute(progress, signals.Listen, signals.Token));
        if (result is null)
        {
            return signals.ExitCode;
        }

        terminal.Out.Write(result.Scores.Count > 0 ? ForecastTables.Of(result.Scores) : ForecastTables.Of(result.Days));
        Draw(run, result, forecast.Folder, log);
        return ExitCode.Done;
    }

    private Forecast Read(ParseResult parsed, string file)
    {
        if (parsed.GetValue(every) is not null && parsed.GetValue(until) is null)
        {
            throw Place.CommandLine.Error($"{every.Name} needs {until.Name}, the last time of issue");
        }

        Placement placement = options.Read(parsed);
        Key<DateTime> time = KeyOf.Time("", "");
        var forecast = new Forecast(
            file,
            Given(parsed, issued, time)!.Value,
            placement.Folder ?? throw Place.CommandLine.Error("--out is missing: expected a folder for the forecast"));
        return forecast with
        {
            Days = Given(parsed, days, KeyOf.Count("", "", 1, Forecast.MostDays)) ?? forecast.Days,
            EveryDays = Given(parsed, every, KeyOf.Positive("", "days", "")) ?? forecast.EveryDays,
            Until = Given(parsed, until, time),
            Threads = placement.Threads ?? 0,
        };
    }
}
