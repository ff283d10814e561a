using Microsoft.Extensions.Logging;
using Verb.App.Figures;
using Verb.Cases.Waves;
using Verb.Formats;
using Verb.Formats.Matrices;
using Verb.Formats.Waves;
using Verb.Grid;

namespace Verb.App.Plots;

/// <summary>
/// Maps of a wave's rates against pitch angle and energy, a row of them for each L, on one colour scale.
/// </summary>
internal static class CoefficientPlot
{
    private const double TypicalL = 4.5;

    /// <summary>Whether a file is a wave file or a table, rather than the output of a run.</summary>
    public static bool Takes(string path) =>
        File.Exists(path)
        && (
            Path.GetExtension(path).Equals(".ini", StringComparison.OrdinalIgnoreCase)
            || (!Formats.Stored.StoredRun.IsHdf5(path) && Columns(path) > 1));

    /// <summary>
    /// A table shows its nearest shells as they are; a wave file is computed, at its DxxKp unless told otherwise.
    /// </summary>
    public static Figure Draw(string path, double[]? ls, double? kp, (double Min, double Max)? range, ILogger log)
    {
        if (!Path.GetExtension(path).Equals(".ini", StringComparison.OrdinalIgnoreCase))
        {
            bool single = Columns(path) == 4;
            WaveTable table = kp is null
                ? WaveTableReader.Read(path, single ? Coefficient.Daa : null, log)
                : throw Place.CommandLine.Error("--kp has no effect on a table");
            int[] shells =
            [
                .. (ls ?? [TypicalL])
                    .Select(l => table.Shells.Index().MinBy(shell => Math.Abs(shell.Item.L - l)).Index)
                    .Distinct(),
            ];
            return Draw(table, shells, range, single ? "Rate" : "Dαα") with { Title = Path.GetFileName(path) };
        }

        WaveSource wave = WaveSource.Read(path, new InputFolder(".", log), []);
        double[] radians = Array.ConvertAll(Axis.Linear(0.5, 89.5, 90), double.DegreesToRadians);
        TableShell[] nodes =
        [
            .. (ls ?? [TypicalL]).Order().Distinct().Select(l => new TableShell(l, Axis.Log(0.01, 10, 61), radians)),
        ];
        wave.CheckCovers(nodes);
        double atKp = kp ?? wave.Settings.Get(WaveKeys.ReferenceKp);
        return Draw(
            wave.Table(nodes, atKp, Environment.ProcessorCount, null),
            [.. Enumerable.Range(0, nodes.Length)],
            range,
            "Dαα"
        ) with
        {
            Title = $"{wave.Label} at Kp {atKp:G3}",
        };
    }

    private static int Columns(string path)
    {
        using var reader = new PltReader(path);
        return reader.NextZone() is not null && reader.NextRow() ? reader.Row.Length : 0;
    }

    private static Figure Draw(WaveTable table, int[] shells, (double Min, double Max)? range, string firstName)
    {
        (string Name, double[]? Field)[] all =
        [
            (firstName, table.Daa),
            ("|Dαp| / p", table.Dpa),
            ("Dpp / p²", table.Dpp),
        ];
        (string Name, double[]? Field)[] rates = Array.FindAll(all, rate => rate.Field is not null);
        Shape shape = table.Shape;
        double[,] Values(double[] field, int shell)
        {
            double[,] values = new double[shape.Angles, shape.Energies];
            for (int node = 0; node < shape.NodesPerShell; node++)
            {
                // Where nothing resonates, the map is left grey.
                values[node % shape.Angles, node / shape.Angles] = Math.Abs(field[shell * shape.NodesPerShell + node])
                    is > 0
                        and var rate
                    ? rate
                    : double.NaN;
            }

            return values;
        }

        Scale scale = Scale
            .Log("Rate (day⁻¹)", range?.Min, range?.Max)
            .Fitted(shells.SelectMany(shell => rates.SelectMany(rate => Values(rate.Field!, shell).Cast<double>())));
        IEnumerable<Panel> panels =
            from shell in shells
            from rate in rates
            let nodes = table.Shells[shell]
            select new Panel(Cut.PitchAngle, Scale.Log("Energy (MeV)"))
            {
                Title = $"{rate.Name}, L = {nodes.L:G3}",
                Height = 260,
                Map = new ColourMap(
                    Array.ConvertAll(nodes.AnglesRadians, double.RadiansToDegrees),
                    nodes.EnergiesMeV,
                    Values(rate.Field!, shell),
                    scale),
            };
        return new Figure([.. panels], rates.Length) { ColumnWidth = 370 };
    }
}
