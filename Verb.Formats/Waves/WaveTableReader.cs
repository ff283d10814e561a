using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Verb.Formats.Matrices;

namespace Verb.Formats.Waves;

/// <summary>
/// Reads a table of rates in the Full Diffusion Code's layout (L, keV, degrees, Daa, Dpp, Dap) or in VERB's (L, MeV,
/// radians, one coefficient). Angle varies fastest, then energy, then L; each L may have its own energies and angles.
/// </summary>
[Experimental("VerbInternal")]
public sealed class WaveTableReader
{
    private const int FullColumns = 6;
    private const int SingleColumns = 4;

    /// <summary>How far Dpα² may pass Dαα Dpp through rounding alone.</summary>
    private const double RoundingAllowance = 1.02;

    private readonly Coefficient? only;
    private readonly TableShellsBuilder nodes = new();
    private readonly List<double> daa = [];
    private readonly List<double> dpa = [];
    private readonly List<double> dpp = [];
    private int columns;
    private int daaColumn = 3;
    private int dppColumn = 4;
    private int dpaColumn = 5;

    private WaveTableReader(Coefficient? only) => this.only = only;

    /// <param name="path">The table.</param>
    /// <param name="only">The one coefficient to take, which a table in VERB's layout needs.</param>
    /// <param name="log">Is told what is assumed of the units.</param>
    public static WaveTable Read(string path, Coefficient? only, ILogger log)
    {
        var table = new WaveTableReader(only);
        using var file = new PltReader(path);
        while (file.NextZone() is { } zone)
        {
            table.ReadZone(file, zone);
        }

        TableShell[] shells = table.nodes.Finish(file.Place);
        if (table.columns == FullColumns
            && shells[0].AnglesRadians is [_, _, ..] angles
            && double.RadiansToDegrees(angles[^1]) < 1.58)
        {
            throw new Place(path).Error(
                $"the pitch angles end at {double.RadiansToDegrees(angles[^1]):G4}, which looks like radians: a table "
                    + "of six columns has degrees");
        }

        if (table.columns == SingleColumns && only != Coefficient.Daa)
        {
            log.LogInformation(
                "{Place}: the values are taken as the rate {Rate}, per day",
                new Place(path),
                only == Coefficient.Dpp ? "Dpp/p^2" : "Dpa/p");
        }

        double[]? Kept(Coefficient coefficient, List<double> values) =>
            (only ?? coefficient) == coefficient ? [.. values] : null;
        return new WaveTable(
            shells,
            Kept(Coefficient.Daa, table.daa),
            Kept(Coefficient.Dpa, table.dpa),
            Kept(Coefficient.Dpp, table.dpp));
    }

    private static double Diffusive(double rate, string name, Place place) =>
        rate >= 0
            ? rate
            : throw place.Error($"{name} = {rate:G4}: expected 0 or more, since diffusion cannot be negative");

    private void ReadZone(PltReader file, Zone zone)
    {
        int rows = 0;
        while (file.NextRow())
        {
            if (++rows > zone.Rows)
            {
                throw file.Place.Error(
                    $"more rows than the {zone.Rows} that the zone at line {zone.Place.Line} announces");
            }

            if (columns == 0)
            {
                ChooseLayout(file);
            }

            ReadRow(file.Row, file.Place);
        }

        if (rows < zone.Rows)
        {
            throw file.Place.Error(
                $"the table ends after {rows} rows, but the zone at line {zone.Place.Line} announces {zone.Rows}");
        }
    }

    private void ChooseLayout(PltReader file)
    {
        columns = file.Row.Length;
        if (columns is not (FullColumns or SingleColumns))
        {
            throw file.Place.Error(
                $"a row of {columns} numbers: expected 6 (L, keV, degrees, Daa, Dpp, Dap) or 4 (L, MeV, radians, one "
                    + "coefficient)");
        }

        if (columns == SingleColumns && only is null)
        {
            throw file.Place.Error(
                "a table of one coefficient needs DxxType in its wave file: DCT_Daa, DCT_Dpp or DCT_Dpa");
        }

        int Named(string name) =>
            file
                .Variables.Take(FullColumns)
                .ToList()
                .FindIndex(variable => variable.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        int daaAt = Named("Daa");
        int dppAt = Named("Dpp");
        int dpaAt = Math.Max(Named("Dap"), Named("Dpa"));
        if (daaAt >= 3 && dppAt >= 3 && dpaAt >= 3)
        {
            daaColumn = daaAt;
            dppColumn = dppAt;
            dpaColumn = dpaAt;
        }
    }

    private void ReadRow(ReadOnlySpan<double> row, Place place)
    {
        if (row.Length != columns)
        {
            throw place.Error($"a row of {row.Length} numbers: expected {columns}, as in the first row");
        }

        bool full = columns == FullColumns;
        double angle = full ? double.DegreesToRadians(row[2]) : row[2];
        if (angle is < 0 or > Math.PI / 2 + 1e-3)
        {
            string range = full
                ? "0 to 90 degrees"
                : "0 to 1.5708, since a table of four columns has radians, not degrees";
            throw place.Error($"pitch angle {row[2]:G7}: expected {range}");
        }

        nodes.Add(row[0], full ? row[1] / 1000 : row[1], angle, place);
        if (!full)
        {
            List<double> rates = only switch
            {
                Coefficient.Daa => daa,
                Coefficient.Dpp => dpp,
                Coefficient.Dpa => dpa,
                _ => throw new UnreachableException(),
            };
            rates.Add(only == Coefficient.Dpa ? row[3] : Diffusive(row[3], $"{only}", place));
            return;
        }

        daa.Add(Diffusive(row[daaColumn], "Daa", place));
        dpp.Add(Diffusive(row[dppColumn], "Dpp", place));
        double mixed = row[dpaColumn];
        double limit = Math.Sqrt(daa[^1]) * Math.Sqrt(dpp[^1]);
        dpa.Add(
            mixed * mixed <= RoundingAllowance * limit * limit + 1e-60
                ? Math.Clamp(mixed, -limit, limit)
                : throw place.Error(
                    $"Dap = {mixed:G4}: expected at most sqrt(Daa Dpp) = {limit:G4} in size, since diffusion cannot be "
                        + "negative in any direction"));
    }
}
