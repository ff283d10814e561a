using System.CommandLine;
using System.CommandLine.Parsing;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Fitting;
using Verb.Analysis.Fitting.Results;
using Verb.Analysis.Scoring;
using Verb.App.Figures;
using Verb.Formats;
using Verb.Formats.Ini;
using static Verb.App.Commands.TextOptions;

namespace Verb.App.Commands;

/// <summary><c>verb fit</c>.</summary>
internal sealed class FitCommand
{
    private const int MostIterations = 1000;

    private readonly ObservedOptions observed = new();
    private readonly Option<string[]> free = new("--free")
    {
        Description = "A key to fit, alone or as in tau=1:30,prior=5,sigma=0.3,log",
        HelpName = "KEY",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };
    private readonly Option<string> freeTable = One(
        "--free-table",
        "FILE.csv",
        "Keys to fit, row by row, under the header key,min,max,prior,sigma,scale");
    private readonly PeriodOptions period = new();
    private readonly Option<string[]> coarse = Many(
        "--coarse",
        "key=value",
        "A further setting for the runs that give the derivatives, such as a coarser grid");
    private readonly Option<string> iterations = One(
        "--iterations",
        "N",
        $"The most steps; by default {Fit.DefaultIterations}. With 0, the start is scored");
    private readonly Option<string> output = One("--out", "DIR", "The folder of the fit");
    private readonly Option<string> threads = One("--threads", "N", "The members at a time; with --slurm, the tasks");
    private readonly Option<bool> quiet = new("--quiet") { Description = "Show only warnings and errors" };
    private readonly SlurmOptions slurm = new("Run the members of each round as Slurm job arrays, and wait for them");

    public static Command Create(Terminal terminal)
    {
        var it = new FitCommand();
        it.period.To.Description = "The end of the fitted period; later observations in the run are held out";
        var command = new Command("fit", "Fit keys of a case to observed flux");
        Option[] options =
        [
            .. it.observed.All,
            it.free,
            it.freeTable,
            it.period.From,
            it.period.To,
            it.coarse,
            it.iterations,
            it.output,
            it.threads,
            it.quiet,
            it.slurm.Use,
            .. it.slurm.Details,
        ];
        Array.ForEach(options, command.Add);
        var arguments = new CaseArguments(command);
        command.SetAction(parsed => it.Execute(parsed, arguments, terminal));
        return command;
    }

    private static void Print(FitResult result, TextWriter output)
    {
        int width = result.Values.Max(value => value.Key.Length);
        foreach (FittedValue value in result.Values)
        {
            string line = $"{value.Key.PadRight(width)} = {value.Value,-11:G5} ± {value.Sigma:G2}";
            output.WriteLine($"{line}{(value.IsLog ? " dex" : "")}{(value.Note == "" ? "" : $"  ({value.Note})")}");
        }

        foreach ((int file, FitScores scores) in result.Scores.Index())
        {
            output.WriteLine();
            output.WriteLine($"File {file + 1}, {new Place(scores.Data.Path)}, means over the series:");
            foreach ((string name, Score score) in FitTables.Periods(scores))
            {
                Metrics mean = score.Mean;
                output.WriteLine(
                    $"  {name,-8} correlation {mean.Correlation:F3}, bias {mean.BiasDex:F3} dex, skill "
                        + $"{mean.Skill:F3}; {mean.Count} observations");
            }

            if (scores.HeldOut is null)
            {
                output.WriteLine("  nothing was scored on a held-out period");
            }
        }
    }

    private int Execute(ParseResult parsed, CaseArguments arguments, Terminal terminal)
    {
        bool isQuiet = parsed.GetValue(quiet);
        using var log = new CommandLog(terminal.Error.WriteLine, isQuiet ? LogLevel.Warning : LogLevel.Information);
        if (!parsed.GetValue(slurm.Use)
            && Array.Find(slurm.Details, option => parsed.GetResult(option) is OptionResult { Implicit: false })
                is { } idle)
        {
            throw Place.CommandLine.Error($"{idle.Name} has no effect without --slurm");
        }

        Fit fit = Read(parsed, arguments, log);
        using var signals = new StopSignals();
        var run = new FitRun(fit, log)
        {
            BeforeRunning = signals.Listen,
            Slurm = slurm.Read(parsed) is { } request ? request with { AtOnce = fit.Threads } : null,
        };
        FitResult? result = null;
        try
        {
            ProgressBar.Follow(terminal, log, isQuiet, progress => result = run.Execute(progress, signals.Token));
        }
        catch (Exception) when (signals.Token.IsCancellationRequested)
        {
            log.LogWarning("the fit was stopped; the same command goes on with it");
            return signals.ExitCode;
        }

        Print(result!, isQuiet ? TextWriter.Null : terminal.Out);
        FitFigure.Of(result!).Save(Path.Combine(fit.Folder, "fit.png"));
        log.LogInformation("The fitted case is {Case}", new Place(result!.CasePath));
        return ExitCode.Done;
    }

    private Fit Read(ParseResult parsed, CaseArguments arguments, ILogger log)
    {
        (string caseFile, IniEntry[] settings) = arguments.Read(parsed);
        (DateTime from, DateTime to) = period.Read(parsed);
        string folder =
            FullPath(parsed, output) ?? throw Place.CommandLine.Error("expected --out DIR, the folder of the fit");
        return new Fit(caseFile, folder)
        {
            Overrides = [.. settings.Select(setting => $"{setting.Key}={setting.Value}")],
            Observed = observed.Read(parsed, log),
            Free = parsed.GetValue(free) ?? [],
            FreeTable = InputFile(parsed, freeTable, log),
            Coarse = parsed.GetValue(coarse) ?? [],
            From = from,
            To = to,
            Iterations = Count(parsed, iterations, 0, MostIterations) ?? Fit.DefaultIterations,
            Threads = Count(parsed, threads, 1, Limits.Threads),
        };
    }
}
