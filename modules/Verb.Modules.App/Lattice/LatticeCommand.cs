using System.CommandLine;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.App;
using Verb.App.Commands;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Modules.Lattice;
using Verb.Simulation;
using Verb.Cases;
using Verb.Cases.Running;

namespace Verb.Modules.App.Lattice;

/// <summary><c>verb-modules lattice</c>.</summary>
internal static class LatticeCommand
{
    private const double DoubtfulError = 1e-2;

    /// <summary>The node updates between looks at the signals and the progress: about a second's worth.</summary>
    private const int UpdatesPerLook = 1 << 28;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("CASE") { Description = "An .ini file" };
        var overrides = new Argument<string[]>("key=value") { Description = "Values that beat the file's", Arity = ArgumentArity.ZeroOrMore };
        var quiet = new Option<bool>("--quiet") { Description = "Show only warnings and errors" };
        var command = new Command("lattice", "Evolve scalar fields in an expanding universe") { file, overrides, quiet };
        var options = new PlacementOptions(command);
        command.SetAction(parsed =>
        {
            using var log = new CommandLog(terminal.Error.WriteLine, parsed.GetValue(quiet) ? LogLevel.Warning : LogLevel.Information);
            Placement placement = options.Read(parsed);
            string path = new InputFolder(Environment.CurrentDirectory, NullLogger.Instance).Find(parsed.GetRequiredValue(file), Place.CommandLine);
            var settings = new Settings(path, LatticeKeys.Table, (parsed.GetValue(overrides) ?? []).Select(IniFile.FromArgument), log);
            var run = new LatticeCase(settings);
            string folder = Path.GetFullPath(placement.Folder ?? Path.Combine(Path.GetDirectoryName(path)!, "Output"));
            string[] record = [.. settings.Resolved.Select(pair => IniFile.Format(pair.Key.Name, pair.Entry.Value))];
            Universe universe = File.Exists(folder) ? throw new Place(folder).Error("expected a folder for the output, found a file") : run.Start(placement.Threads ?? Environment.ProcessorCount);

            using var signals = new StopSignals();
            using IDisposable held = FolderLock.Take(folder);
            signals.Listen();
            using var output = new LatticeOutput(folder, run.Fields);
            if (Path.Combine(folder, "lattice-settings.ini") is var recordPath && recordPath != path)
            {
                File.WriteAllLines(recordPath, record);
            }

            Evolve(run, universe, output, new LoggedProgress(log, TimeProvider.System), signals.Token);
            string measure = run.Expands ? "Friedmann's equation" : "the energy";
            if (output.WorstError > DoubtfulError)
            {
                log.LogWarning("{Measure} is off by up to {Error:G2}: shorten timeStep", measure, output.WorstError);
            }

            if (!parsed.GetValue(quiet))
            {
                terminal.Out.WriteLine($"t = {universe.Time:G6}, a = {universe.ScaleFactor:G6}; {measure} held to {output.WorstError:0.0e0}; output in {new Place(folder)}");
            }

            return signals.ExitCode;
        });
        return command;
    }

    private static void Evolve(LatticeCase run, Universe universe, LatticeOutput output, LoggedProgress progress, CancellationToken stop)
    {
        for (int done = 0; ;)
        {
            bool last = done == run.Steps || stop.IsCancellationRequested;
            if (last || done % run.StepsPerOutput == 0)
            {
                output.WriteAverages(universe, run.Expands);
            }

            if (run.StepsPerSpectrum > 0 && (last || done % run.StepsPerSpectrum == 0))
            {
                output.WriteSpectra(universe);
            }

            if (last)
            {
                return;
            }

            progress.Report("lattice", (double)done / run.Steps);
            int count = new[] { run.Steps, run.StepsPerOutput, run.StepsPerSpectrum, Math.Clamp(UpdatesPerLook / run.Box.Count, 8, 100_000) }.Where(every => every > 0).Min(every => every - done % every);
            try
            {
                universe.Advance(run.Step, count);
            }
            catch (NotFiniteNumberException error)
            {
                throw new SolverException(error.Message);
            }

            done += count;
        }
    }
}
