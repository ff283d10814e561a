using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Grid;
using static Verb.App.Commands.StoredRunOptions;

namespace Verb.App.Commands;

/// <summary><c>verb coefficients</c>: writes the rates that a run would use for one wave.</summary>
internal sealed class CoefficientsCommand
{
    private readonly Argument<string> wavePath = new("WAVE") { Description = "A wave file" };
    private readonly Argument<string[]> overrides = new("key=value")
    {
        Description = "Settings that beat those of the file",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "The table to write",
        HelpName = "TABLE.plt",
        Required = true,
    };
    private readonly Option<string[]> ls = RangeOption("--L", "Shells, evenly spaced", "1.5 7 12");
    private readonly Option<string[]> energies = RangeOption(
        "--energy",
        "Kinetic energies in MeV, evenly spaced in their logarithm",
        "0.01 10 41");
    private readonly Option<string[]> angles = RangeOption(
        "--angle",
        "Equatorial pitch angles in degrees, evenly spaced",
        "1 89 45");
    private readonly Option<string> kp = new("--kp")
    {
        Description = "The Kp; by default the file's DxxKp",
        HelpName = "KP",
    };
    private readonly Option<string> threads = new("--threads")
    {
        Description = "The number of threads; the result does not depend on it",
        HelpName = "N",
    };
    private readonly Option<bool> quiet = new("--quiet") { Description = "Show only warnings and errors" };

    public static Command Create(Terminal terminal)
    {
        var it = new CoefficientsCommand();
        var command = new Command(
            "coefficients",
            "Write a wave's diffusion coefficients, with its MLT share and Kp applied")
        {
            it.wavePath,
            it.overrides,
            it.output,
            it.ls,
            it.energies,
            it.angles,
            it.kp,
            it.threads,
            it.quiet,
        };
        command.SetAction(parsed => it.Execute(parsed, terminal));
        return command;
    }

    private static Option<string[]> RangeOption(string name, string description, string standard) =>
        new(name)
        {
            Description = description,
            HelpName = "MIN MAX N",
            Arity = new ArgumentArity(3, 3),
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => standard.Split(' '),
        };

    private static double[] Nodes(
        ParseResult parsed,
        Option<string[]> option,
        string unit,
        double least,
        double most,
        Func<double, double, int, double[]> axis)
    {
        string[] words = parsed.GetValue(option)!;
        double min = Parse(KeyOf.Real($"{option.Name} MIN", unit, "", least, most), words[0]);
        double max = Parse(KeyOf.Real($"{option.Name} MAX", unit, "", min, most), words[1]);
        int count = Parse(KeyOf.Count($"{option.Name} N", "", 1, Limits.NodesPerAxis), words[2]);
        return (count == 1) == (min == max)
            ? axis(min, max, count)
            : throw Place.CommandLine.Error(
                $"{option.Name} {string.Join(' ', words)}: expected N = 1 when MIN equals MAX, and more otherwise");
    }

    private int Execute(ParseResult parsed, Terminal terminal)
    {
        bool isQuiet = parsed.GetValue(quiet);
        using var log = new CommandLog(terminal.Error.WriteLine, isQuiet ? LogLevel.Warning : LogLevel.Information);
        string file = parsed.GetValue(wavePath) is { Length: > 0 } name
            ? name
            : throw Place.CommandLine.Error("WAVE is empty: expected a wave file");
        var table = new CoefficientTable(
            file,
            Nodes(parsed, ls, "", 1, 100, Axis.Linear),
            Nodes(parsed, energies, "MeV", 1e-6, 1e4, Axis.Log),
            Nodes(parsed, angles, "degrees", 0, 90, Axis.Linear))
        {
            Overrides = parsed.GetValue(overrides) ?? [],
            Kp = parsed.GetValue(kp) is { } text ? Parse(KeyOf.Kp("--kp", ""), text) : null,
            Threads = parsed.GetValue(threads) is { } count
                ? Parse(KeyOf.Count("--threads", "", 1, Limits.Threads), count)
                : 0,
        };
        ProgressBar.Follow(
            terminal,
            log,
            isQuiet,
            report => table.Write(parsed.GetValue(output)!, log, new DirectProgress(report)));
        return ExitCode.Done;
    }
}
