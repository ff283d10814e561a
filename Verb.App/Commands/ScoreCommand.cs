using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Analysis;
using Verb.Analysis.Scoring;
using Verb.App.Figures;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Observations;
using Verb.Formats.Stored;

namespace Verb.App.Commands;

/// <summary><c>verb score</c>: compares a run with observed flux, as a CSV on standard output and a picture.</summary>
internal sealed class ScoreCommand
{
    private readonly Argument<string> output = new("OUTPUT") { Description = "The output folder of a run" };
    private readonly Argument<string> observed = new("OBSERVED.csv")
    {
        Description = "Measured flux, by time, L, energy and angle",
    };
    private readonly Option<string[]> ls = ListOption(
        "--L",
        "L",
        "The shells to score; for a file without L, where to compare (6.6)");
    private readonly Option<string[]> energies = ListOption("--energy", "MEV", "The energies to score");
    private readonly Option<string[]> angles = ListOption(
        "--angle",
        "DEG",
        "The pitch angles to score; for a file without angles, where to compare (the mean over directions)");
    private readonly PeriodOptions period = new();
    private readonly Option<string> start = new("--start")
    {
        Description = "The UTC of day 0, for a run that does not record it",
        HelpName = "TIME",
    };
    private readonly Option<string> picture = new("--out")
    {
        Description = "The picture, .png or .svg; by default score.png in the output folder",
        HelpName = "FILE",
    };

    public static Command Create(Terminal terminal)
    {
        var it = new ScoreCommand();
        var command = new Command("score", "Compare a run with observed flux")
        {
            it.output,
            it.observed,
            it.ls,
            it.energies,
            it.angles,
            it.period.From,
            it.period.To,
            it.start,
            it.picture,
        };
        command.SetAction(parsed => it.Execute(parsed, terminal));
        return command;
    }

    private static Option<string[]> ListOption(string name, string unit, string description) =>
        new(name) { Description = description, HelpName = $"{unit}[,{unit}...]" };

    private static double[] Numbers(ParseResult parsed, Option<string[]> option, string unit, double min, double max) =>
        [
            .. (parsed.GetValue(option) ?? [])
                .SelectMany(list => list.Split(','))
                .Select(word =>
                    KeyOf
                        .Real(option.Name, unit, "", min, max)
                        .Parse(new IniEntry(option.Name, word, Place.CommandLine)))
                .Distinct(),
        ];

    private int Execute(ParseResult parsed, Terminal terminal)
    {
        using var log = new CommandLog(terminal.Error.WriteLine, LogLevel.Information);
        (DateTime from, DateTime to) = period.Read(parsed);
        var choice = new ScoreChoice
        {
            Ls = Numbers(parsed, ls, "", 1, 100),
            EnergiesMeV = Numbers(parsed, energies, "MeV", double.Epsilon, double.MaxValue),
            AnglesDegrees = Numbers(parsed, angles, "degrees", 0, 180),
            From = from,
            To = to,
        };
        var run = StoredRun.Open(parsed.GetRequiredValue(output), log);
        run.StartTime = parsed.GetValue(start) is { } time
            ? RunKeys.StartTime.Parse(new IniEntry(start.Name, time, Place.CommandLine))
            : run.StartTime;
        string folder = Directory.Exists(run.Place.File) ? run.Place.File : Path.GetDirectoryName(run.Place.File)!;
        string target = Figure.Target(parsed.GetValue(picture) ?? Path.Combine(folder, "score.png"));
        var file = ObservationFile.Read(
            new InputFolder(Environment.CurrentDirectory, log).Find(
                parsed.GetRequiredValue(observed),
                Place.CommandLine));
        var score = Score.Of(new RunOutput(run), file, choice, log);

        ScoreTable.Write(terminal.Out, score);
        ScoreFigure.Of(score, run.StartTime).Save(target);
        log.LogInformation("{Series} series; the picture is {Picture}", score.Series.Count, new Place(target));
        return ExitCode.Done;
    }
}
