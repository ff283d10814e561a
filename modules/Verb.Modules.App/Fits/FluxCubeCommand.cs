using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verb.App;
using Verb.App.Commands;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Stored;
using Verb.Modules.Fits;
using static Verb.App.Commands.StoredRunOptions;

namespace Verb.Modules.App.Fits;

/// <summary><c>verb-modules fits cube</c>: a run's flux over L, energy and time. Time is the third axis, since only that one may be uneven.</summary>
internal sealed class FluxCubeCommand
{
    private readonly Argument<string> source = new("OUTPUT") { Description = "An output folder, its case folder or an .h5 file" };
    private readonly Option<string> output = new("--out") { HelpName = "FILE.fits", Description = "The file to write", Required = true };
    private readonly Option<string> perDecade = Text("--per-decade", "N", "Energies for each power of ten; by default 10");
    private readonly Option<bool> overwrite = FitsTarget.Overwrite();
    private readonly StoredRunOptions shared = new();

    public static Command Create(Terminal terminal)
    {
        var it = new FluxCubeCommand();
        var command = new Command("cube", "Write a run's flux at one pitch angle as a cube of L, energy and time") { it.source, it.output, it.overwrite, it.perDecade };
        Array.ForEach([.. it.shared.All.Except([it.shared.L, it.shared.Energy])], command.Add);
        command.SetAction(parsed => it.Execute(parsed, terminal));
        return command;
    }

    /// <summary>Even steps in log E that meet the powers of ten and span the grid; null where each shell has one energy of its own.</summary>
    private static FitsAxis? Energies(StoredGrid grid, double angle, int steps)
    {
        double[] logs = [.. grid.L.SelectMany(l => grid.EnergiesNear(l, angle)).Select(mev => steps * Math.Log10(mev))];
        (double first, double last) = (Math.Ceiling(logs.Min() - 1e-5), Math.Floor(logs.Max() + 1e-5));
        return grid.Shape.Energies == 1 ? null
            : first <= last ? FitsAxis.Regular(first / steps, last / steps, (int)(last - first) + 1, "log(MeV)", "LOGE")
            : throw Place.CommandLine.Error($"no energy of the cube lies on the grid, which has {grid.Extent}: raise --per-decade");
    }

    private void Execute(ParseResult parsed, Terminal terminal)
    {
        using var log = new CommandLog(terminal.Error.WriteLine, LogLevel.Information);
        string target = FitsTarget.Check(parsed.GetValue(output)!, parsed.GetValue(overwrite));
        StoredRun run = shared.Open(parsed, parsed.GetValue(source)!, log);
        StoredGrid grid = run.Grid;
        double angle = (shared.Angles(parsed) ?? [grid.TypicalAngleDegrees]) is [var only] ? only : throw Place.CommandLine.Error("--angle: expected one angle for a cube");
        FitsAxis shells = FitsAxis.Regular(grid.L.Min(), grid.L.Max(), grid.L.Length, "", "L");
        FitsAxis? energies = Energies(grid, angle, Parse(KeyOf.Count(perDecade.Name, "", max: 1000), parsed.GetValue(perDecade) ?? "10"));
        Probe[] probes = energies is null
            ? [.. shells.Points.Select(l => grid.At(l, grid.EnergiesNear(l, angle)[0], angle))]
            : [.. energies.Points.SelectMany(logE => shells.Points.Select(l => grid.At(l, Math.Pow(10, logE), angle)))];
        if (!Array.Exists(probes, probe => probe.IsInside))
        {
            throw Place.CommandLine.Error($"the cube at {angle:G4} degrees lies off the grid, which has {grid.Extent}");
        }

        (List<double> days, List<float> flux) = ([], []);
        foreach (Snapshot now in shared.Moments(parsed, run).Of(run))
        {
            days.Add(now.Day);
            flux.AddRange(probes.Select(probe => (float)probe.Flux(now.Psd)));
        }

        var cube = new FitsImage(flux.ToArray(), shells.Points.Count, energies?.Points.Count ?? 1, days.Count)
        {
            Unit = "cm-2 s-1 sr-1 keV-1",
            X = shells,
            Y = energies,
            Z = new FitsAxis(days, "d", "DAY"),
        };
        cube.Header.Set("PITCHANG", angle, "Equatorial pitch angle, degrees");
        if (run.StartTime is { } start)
        {
            cube.Header.Set("DATEREF", RunDescription.Iso(start).TrimEnd('Z'), "UTC of day 0").Set("MJDREF", (start - new DateTime(1858, 11, 17)).TotalDays);
        }

        cube.Write(target, parsed.GetValue(overwrite));
        log.LogInformation("Wrote {Path}", new Place(target));
    }
}
