using Microsoft.Extensions.Logging;
using Verb.Formats.Observations.Columns;
using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

/// <summary>
/// An observation, with its line and the standard deviation of its ln flux; NaN if the file gives none.
/// </summary>
[Experimental("VerbInternal")]
public readonly record struct RatedObservation(Observation Observation, double Error, Place Place);

/// <summary>
/// A file as the filter takes it: flux as for a score, or f by L*, μ and K, with its errors and without the daily means
/// that rest on too few hours.
/// </summary>
/// <param name="Place">The file.</param>
/// <param name="Rows">At least one.</param>
/// <param name="CountsDays">As <see cref="ObservationFile.CountsDays"/>.</param>
[Experimental("VerbInternal")]
public sealed record RatedObservations(Place Place, RatedObservation[] Rows, bool CountsDays)
{
    /// <summary>GOES drops the hours in which the flux is at its background, so a shorter day reads high.</summary>
    public const double LeastHours = 20;

    /// <exception cref="InputException">The file is wrong, or has nothing to use.</exception>
    public static RatedObservations Read(string path, IEnumerable<string> columns, ILogger log)
    {
        Table table = ObservationFile.TableOf(path, new ColumnNames(columns) { AreShared = true });
        RatedObservation[] rows = PsdColumns.In(table) is { } psd ? psd.Read(log) : ReadFlux(table, log);
        return new RatedObservations(new Place(path), rows, table.Clock.CountsDays);
    }

    private static RatedObservation[] ReadFlux(Table table, ILogger log)
    {
        var file = ObservationFile.Of(table);
        file.Explain(log);
        FluxColumn[] fluxes = FluxColumn.In(table);
        FluxColumn[] read = [.. file.Cells.Select(cell => cell.Column).Distinct()];
        bool countsHours =
            table.ValueColumns.Any(column => Table.Words(table.Names[column]).Contains("hours"))
            && file.Rows.Any(row => row.Days > 0);
        var hours = read.ToDictionary(flux => flux, flux => countsHours ? HoursColumns.Of(flux, fluxes, table) : -1);
        var errors = read.ToDictionary(flux => flux, flux => ErrorColumn.Of(table, flux.Index, fluxes.Length == 1));
        ErrorColumn.Describe(table, [.. errors.Values.OfType<ErrorColumn>()], log);
        List<RatedObservation> rows = [];
        foreach ((Observation observation, (TableRow row, FluxColumn column)) in file.Rows.Zip(file.Cells))
        {
            if (!countsHours || observation.Days == 0 || table.Number(row, hours[column]) >= LeastHours)
            {
                double error = errors[column]?.Read(table, row, table.Number(row, column.Index), column.Meaning.LogBase) ?? double.NaN;
                rows.Add(new RatedObservation(observation, error, row.Place));
            }
        }

        if (rows.Count == 0)
        {
            throw table.Place.Error($"expected a daily mean of {LeastHours} hours or more, found none");
        }

        if (rows.Count < file.Rows.Count)
        {
            log.LogInformation(
                "{Place}: {Count} daily means rest on under {Hours} hours, and are left out",
                file.Place,
                file.Rows.Count - rows.Count,
                LeastHours);
        }

        return [.. rows];
    }
}
