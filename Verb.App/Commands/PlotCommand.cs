using System.CommandLine;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Storage;
using Verb.App.Figures;
using Verb.App.Plots;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Stored;
using static Verb.App.Commands.StoredRunOptions;

namespace Verb.App.Commands;

/// <summary><c>verb plot</c>.</summary>
internal sealed class PlotCommand
{
    private const string Equator = "equator";

    private readonly Argument<string> first = new("OUTPUT")
    {
        Description = "An output folder, its case folder or an .h5 file; a sweep; or a wave file or table",
    };
    private readonly Argument<string?> second = new("OTHER")
    {
        Description = "A second run, to show with its ratio to the first",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> output = Text("--out", "FILE.png|.svg", "The picture; by default plot.png");
    private readonly Option<string> kind = Text(
        "--kind",
        "flux|series|spectrum|angles|psd|equator",
        "Flux against time and L, time, energy or angle; PSD against L; or the equatorial plane");
    private readonly Option<string> mu = Text("--mu", "MEV/G,...", "First invariants");
    private readonly Option<string> k = Text("--K", "K,...", "Second invariants, in sqrt(G) Earth radii");
    private readonly Option<string> kp = Text("--kp", "KP", "The Kp of a wave file; by default its DxxKp");
    private readonly Option<string> range = Text("--range", "MIN,MAX", "The ends of the scale of flux, PSD or rates");
    private readonly Option<string> title = Text("--title", "TEXT", "A line above the figure");
    private readonly StoredRunOptions shared = new();

    public static Command Create(Terminal terminal)
    {
        var it = new PlotCommand();
        var command = new Command("plot", "Draw a run, two runs and their ratio, or a wave's coefficients")
        {
            it.first,
            it.second,
        };
        Array.ForEach([it.output, it.kind, .. it.shared.All, it.mu, it.k, it.kp, it.range, it.title], command.Add);
        command.SetAction(parsed => it.Execute(parsed, terminal));
        return command;
    }

    /// <summary>The last parts of two paths, up to where they differ.</summary>
    private static (string, string) Names(string a, string b)
    {
        static string[] Parts(string path) =>
            Path.GetFullPath(path).Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        return Enumerable
            .Reverse(Parts(a))
            .Zip(Enumerable.Reverse(Parts(b)))
            .FirstOrDefault(pair => pair.Item1 != pair.Item2, ("First", "Second"));
    }

    private int Execute(ParseResult parsed, Terminal terminal)
    {
        using var log = new CommandLog(terminal.Error.WriteLine, LogLevel.Information);
        string source = parsed.GetValue(first)!;
        string target = Figure.Target(parsed.GetValue(output) ?? "plot.png");
        if (Array.Find([source, parsed.GetValue(second)], word => word is ['-', ..] && !Path.Exists(word)) is { } option
        )
        {
            throw Place.CommandLine.Error($"{option}: no such option; see verb plot --help");
        }

        Figure figure =
            CoefficientPlot.Takes(source) ? OfCoefficients(parsed, source, log)
            : Directory.Exists(source) && new SweepFolder(source) is { HasPlan: true } sweep
                ? OfSweep(parsed, sweep, log)
            : string.Equals(parsed.GetValue(kind), Equator, StringComparison.OrdinalIgnoreCase)
                ? OfEquator(parsed, source, log)
            : OfRun(parsed, source, log);
        (figure with { Title = parsed.GetValue(title) ?? figure.Title }).Save(target);
        log.LogInformation("Wrote {Path}", new Place(target));
        return ExitCode.Done;
    }

    private (double, double)? Range(ParseResult parsed) =>
        Numbers(parsed, range, "", 1e-300, 1e300) switch
        {
            null => null,
            [var min, var max] when min < max => (min, max),
            _ => throw Place.CommandLine.Error(
                $"--range {parsed.GetValue(range)}: expected two numbers, the lower first, such as 1e-2,1e4"),
        };

    private Figure OfCoefficients(ParseResult parsed, string source, ILogger log)
    {
        Refuse(parsed, "on coefficients", [kind, mu, k, .. shared.All.Except([shared.L])]);
        return parsed.GetValue(second) is { } other
            ? throw Place.CommandLine.Error($"{other}: only two runs can be compared, not coefficients")
            : CoefficientPlot.Draw(
                source,
                shared.Ls(parsed),
                parsed.GetValue(kp) is { } text ? Parse(KeyOf.Kp(kp.Name, ""), text) : null,
                Range(parsed),
                log);
    }

    private Figure OfSweep(ParseResult parsed, SweepFolder sweep, ILogger log)
    {
        Refuse(parsed, "on a sweep", kind, mu, k, kp, shared.Time);
        return parsed.GetValue(second) is { } other
            ? throw Place.CommandLine.Error($"{other}: only two runs can be compared, such as two members, not a sweep")
            : new SweepPlot(sweep, member => shared.Open(parsed, member, log), run => shared.Moments(parsed, run))
            {
                Ls = shared.Ls(parsed),
                EnergiesMeV = shared.Energies(parsed),
                AnglesDegrees = shared.Angles(parsed),
                Range = Range(parsed),
            }.Draw(log);
    }

    private Figure OfEquator(ParseResult parsed, string source, ILogger log)
    {
        Refuse(parsed, $"with --kind {Equator}", shared.L, shared.Sector, mu, k, kp);
        if (parsed.GetValue(second) is { } other)
        {
            throw Place.CommandLine.Error($"{other}: --kind {Equator} draws one run");
        }

        StoredRun run = shared.Open(parsed, source, log, allSectors: true);
        return new EquatorPlot(run, run.Sectors!)
        {
            Moments = shared.Moments(parsed, run),
            EnergiesMeV = shared.Energies(parsed),
            AnglesDegrees = shared.Angles(parsed),
            Range = Range(parsed),
        }.Draw();
    }

    private Figure OfRun(ParseResult parsed, string source, ILogger log)
    {
        StoredRun run = shared.Open(parsed, source, log);
        var plot = new RunPlot(run)
        {
            Second =
                parsed.GetValue(second) is { } other && Names(source, other) is var (a, b)
                    ? (shared.Open(parsed, other, log), a, b)
                    : null,
            Moments = shared.Moments(parsed, run),
            Ls = shared.Ls(parsed),
            EnergiesMeV = shared.Energies(parsed),
            AnglesDegrees = shared.Angles(parsed),
            Mus = Numbers(parsed, mu, "MeV/G", double.Epsilon, 1e9),
            Ks = Numbers(parsed, k, "", 0, 1e3),
            Range = Range(parsed),
        };
        (string, PlotKind)[] kinds =
        [
            .. Enum.GetValues<PlotKind>().Select(each => (each.ToString().ToLowerInvariant(), each)),
        ];
        PlotKind chosen =
            parsed.GetValue(kind) is { } name ? Parse(KeyOf.Choice(kind.Name, "", kinds), name)
            : (plot.Mus ?? plot.Ks) is null ? plot.NaturalKind
            : PlotKind.Psd;
        Option<string>[] used = chosen switch
        {
            PlotKind.Flux => [shared.Energy, shared.Angle],
            PlotKind.Series => [shared.Energy, shared.Angle, shared.L],
            PlotKind.Spectrum => [shared.L, shared.Angle, shared.Time],
            PlotKind.Angles => [shared.L, shared.Energy, shared.Time],
            PlotKind.Psd => [mu, k, shared.Time],
            _ => throw new UnreachableException(),
        };
        Refuse(
            parsed,
            $"with --kind {kinds[(int)chosen].Item1}",
            ((Option<string>[])[shared.Energy, shared.Angle, shared.L, shared.Time, mu, k, kp]).Except(used));
        return plot.Draw(chosen);
    }
}
