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
    private readonly SelectionOptions selection = new();
    private readonly Option<bool> mean = new("--mean")
    {
        Description = "Add the mean over the series, and the symmetric signed percentage bias",
    };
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
        };
        Option[] options = [.. it.selection.All, it.mean, it.period.From, it.period.To, it.start, it.picture];
        Array.ForEach(options, command.Add);
        command.SetAction(parsed => it.Execute(parsed, terminal));
        return command;
    }

    private int Execute(ParseResult parsed, Terminal terminal)
    {
        using var log = new CommandLog(terminal.Error.WriteLine, LogLevel.Information);
        (DateTime from, DateTime to) = period.Read(parsed);
        ScoreChoice choice = selection.Read(parsed) with { From = from, To = to };
        var run = StoredRun.Open(parsed.GetRequiredValue(output), log);
        run.StartTime = parsed.GetValue(start) is { } time
            ? RunKeys.StartTime.Parse(new IniEntry(start.Name, time, Place.CommandLine))
            : run.StartTime;
        string folder = Directory.Exists(run.Place.File) ? run.Place.File : Path.GetDirectoryName(run.Place.File)!;
        string target = Figure.Target(parsed.GetValue(picture) ?? Path.Combine(folder, "score.png"));
        var here = new InputFolder(Environment.CurrentDirectory, log);
        var file = ObservationFile.Read(here.Find(parsed.GetRequiredValue(observed), Place.CommandLine), choice.Columns);
        var score = Score.Of(new RunOutput(run), file, choice, log);

        ScoreTable.Write(terminal.Out, score, parsed.GetValue(mean));
        ScoreFigure.Of(score, run.StartTime).Save(target);
        log.LogInformation("{Series} series; the picture is {Picture}", score.Series.Count, new Place(target));
        return ExitCode.Done;
    }
}
