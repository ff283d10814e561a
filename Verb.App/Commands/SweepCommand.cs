using System.CommandLine;
using System.CommandLine.Parsing;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps;
using Verb.Analysis.Sweeps.Storage;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Text;
using static Verb.App.Commands.TextOptions;

namespace Verb.App.Commands;

/// <summary><c>verb sweep</c>.</summary>
internal sealed class SweepCommand
{
    private readonly Option<string[]> vary = Many(
        "--vary",
        "key=VALUES",
        "a,b,c or low:high:count, with :log for even ratios; low:high with --samples");
    private readonly Option<string> table = One("--table", "FILE.csv", "Members row by row, under a header of keys");
    private readonly Option<string> samples = One(
        "--samples",
        "N",
        "The size of a Latin hypercube over the ranges that have no count");
    private readonly Option<string> seed = One("--seed", "N", "Its seed; by default 1");
    private readonly Option<string> output = One("--out", "DIR", "The folder of the sweep");
    private readonly Option<string[]> probes = Many(
        "--probe",
        "L,MEV,DEG[,DAY]",
        "A point whose flux the summary gives; by default at the last output");
    private readonly Option<string> observed = One(
        "--observed",
        "FILE.csv",
        "Observations against which to score each member");
    private readonly SelectionOptions selection = new();
    private readonly Option<bool> replace = new("--replace")
    {
        Description = "Set aside earlier members that no longer fit the case or the lists",
    };
    private readonly Option<string> threads = One(
        "--threads",
        "N",
        "The threads of all members together; with --slurm, of each task");
    private readonly Option<string> jobs = One("--jobs", "N", "The most members, or tasks, at a time");
    private readonly Option<string> memory = One(
        "--memory",
        "SIZE",
        "The memory of all members together, such as 8G; with --slurm, of each task");
    private readonly Option<bool> quiet = new("--quiet") { Description = "Show only warnings and errors" };
    private readonly SlurmOptions slurm = new("Submit the sweep as Slurm job arrays");
    private readonly Option<bool> wait = new("--wait")
    {
        Description = "With --slurm or --status, wait until nothing is queued or running",
    };
    private readonly Option<string> status = One(
        "--status",
        "DIR",
        "Show how a sweep stands, and bring its summary up to date");

    public static Command Create(Terminal terminal)
    {
        var it = new SweepCommand();
        var command = new Command("sweep", "Run a case with many settings, on this machine or through Slurm");
        Option[] options =
        [
            it.vary,
            it.table,
            it.samples,
            it.seed,
            it.output,
            it.probes,
            it.observed,
            .. it.selection.All,
            it.replace,
            it.threads,
            it.jobs,
            it.memory,
            it.quiet,
            it.slurm.Use,
            .. it.slurm.Details,
            it.wait,
            it.status,
        ];
        Array.ForEach(options, command.Add);
        var arguments = new CaseArguments(command);
        command.SetAction(parsed => it.Execute(parsed, arguments, terminal));
        return command;
    }

    /// <summary>As in sbatch: powers of 1024, and megabytes without a letter.</summary>
    private static long Bytes(string text)
    {
        const string Units = "KMGT";
        const double MostBytes = 1e18;
        string size = text.Trim().ToUpperInvariant();
        if (size is [.., var letter, 'B'] && Units.Contains(letter))
        {
            size = size[..^1];
        }

        if (size is not [.., var unit] || !Units.Contains(unit))
        {
            size += "M";
        }

        double bytesPerUnit = Math.Pow(1024, 1 + Units.IndexOf(size[^1]));
        return Number.TryParse(size[..^1], out double count) && count * bytesPerUnit is >= 1 and < MostBytes
            ? (long)(count * bytesPerUnit)
            : throw Place.CommandLine.Error($"--memory {text}: expected a size such as 500M or 8G");
    }

    private int Execute(ParseResult parsed, CaseArguments arguments, Terminal terminal)
    {
        using var log = new CommandLog(
            terminal.Error.WriteLine,
            parsed.GetValue(quiet) ? LogLevel.Warning : LogLevel.Information);
        Option[] given =
        [
            .. parsed
                .CommandResult.Children.OfType<OptionResult>()
                .Where(result => !result.Implicit)
                .Select(result => result.Option),
        ];
        if (FullPath(parsed, status) is { } path)
        {
            bool hasCase = parsed.CommandResult.Children.OfType<ArgumentResult>().Any(one => one.Tokens.Count > 0);
            if (hasCase || given.Except([status, wait, quiet]).Any())
            {
                throw Place.CommandLine.Error("--status takes a folder, and no other argument but --wait and --quiet");
            }

            return Report(SweepStatus.Of(new SweepFolder(path), parsed.GetValue(wait), log), terminal.Out);
        }

        if (!parsed.GetValue(slurm.Use) && given.Intersect([.. slurm.Details, wait]).FirstOrDefault() is { } idle)
        {
            throw Place.CommandLine.Error($"{idle.Name} has no effect without --slurm");
        }

        SweepRun sweep = Read(parsed, arguments, log);
        SweepStatus? result = null;
        using (var signals = new StopSignals())
        {
            ProgressBar.Follow(
                terminal,
                log,
                parsed.GetValue(quiet),
                progress => result = (sweep with { BeforeRunning = signals.Listen }).Execute(progress, signals.Token));

            if (signals.Token.IsCancellationRequested)
            {
                result?.Report(terminal.Out);
                log.LogWarning("the sweep was stopped; the same command goes on with it");
                return signals.ExitCode;
            }
        }

        if (result is null)
        {
            return ExitCode.BadInput;
        }

        if (parsed.GetValue(wait))
        {
            result = SweepStatus.Of(sweep.Folder, wait: true, log);
        }

        return Report(result, parsed.GetValue(quiet) ? TextWriter.Null : terminal.Out);
    }

    private static int Report(SweepStatus result, TextWriter output)
    {
        result.Report(output);
        return result.HasFailed ? ExitCode.Failure : ExitCode.Done;
    }

    private SweepRun Read(ParseResult parsed, CaseArguments arguments, CommandLog log)
    {
        (string caseFile, IniEntry[] settings) = arguments.Read(parsed);
        string folder =
            FullPath(parsed, output) ?? throw Place.CommandLine.Error("expected --out DIR, the folder of the sweep");
        Option? selecting = Array.Find(selection.All, option => parsed.GetResult(option) is { Implicit: false });
        if (selecting is not null && parsed.GetValue(observed) is null)
        {
            throw Place.CommandLine.Error($"{selecting.Name} has no effect without --observed");
        }

        var sweep = new Sweep(caseFile, folder)
        {
            Overrides = [.. settings.Select(setting => $"{setting.Key}={setting.Value}")],
            Vary = parsed.GetValue(vary) ?? [],
            Table = InputFile(parsed, table, log),
            Samples = Count(parsed, samples, 1, Limits.Members),
            Seed = Count(parsed, seed, 0, int.MaxValue),
            Probes = parsed.GetValue(probes) ?? [],
            Observed = InputFile(parsed, observed, log),
            Choice = selecting is null ? null : selection.Read(parsed),
            Threads = Count(parsed, threads, 1, Limits.Threads),
            Jobs = Count(parsed, jobs, 1, Limits.Members),
            MemoryBytes = parsed.GetValue(memory) is { } size ? Bytes(size) : null,
            Replace = parsed.GetValue(replace),
        };
        return sweep.Prepare(log, log.File) with
        {
            DrawPicture = RunEnding.DrawMember,
            Slurm = slurm.Read(parsed) is { } request ? request with { WaitsForRoom = parsed.GetValue(wait) } : null,
        };
    }
}
