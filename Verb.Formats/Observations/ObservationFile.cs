using Microsoft.Extensions.Logging;
using Verb.Formats.Observations.Columns;
using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

/// <summary>
/// Measured electron flux: a CSV with a column for each energy or with columns of energy and flux, a file of SWPC's, or
/// a CDF or netCDF-4 file.
/// </summary>
public sealed class ObservationFile
{
    /// <summary>Angles that all lie below this, just above π/2, are taken for radians.</summary>
    private const double RightAngleRadians = 1.5709;

    private readonly Table table;
    private readonly FluxColumn[] fluxes;
    private readonly CoordinateColumns coordinates;

    /// <summary>A column that names each row's particles; −1 if there is none.</summary>
    private readonly int species;

    private readonly List<Observation> rows = [];

    /// <summary>The cell from which each of <see cref="Rows"/> came.</summary>
    private readonly List<(TableRow Row, FluxColumn Column)> cells = [];

    private ObservationFile(Table table)
    {
        this.table = table;
        Place = new Place(table.Place.File);
        FluxColumn[] all = FluxColumn.In(table);
        coordinates = new CoordinateColumns(
            table,
            needsEnergy: Array.Exists(all, flux => double.IsNaN(flux.EnergyMeV)));
        fluxes = Array.FindAll(all, flux => !double.IsNaN(flux.EnergyMeV) || coordinates.Energy >= 0);
        species = Array.FindIndex(table.Names, name => Table.Words(name) is ["species" or "particle" or "particles"]);
        RequireFluxes();
        foreach (
            (TableRow row, DateTime time) in table.Rows.Zip(table.Times()).Where(pair => IsOfElectrons(pair.First)))
        {
            Add(row, time);
        }

        if (rows.Count == 0)
        {
            throw table.Place.Error("expected a flux above 0, found none");
        }

        if (coordinates.AssumesDegrees && rows.Max(row => row.Channel.AngleDegrees) < RightAngleRadians)
        {
            throw table.Place.Error($"{table.Names[coordinates.Angle]}: expected degrees; this looks like radians");
        }
    }

    /// <summary>The observations, in the order of the file. The L of a file without that column is NaN.</summary>
    public IReadOnlyList<Observation> Rows => rows;

    /// <summary>Whether the file counts days of the run. Its times then start from <see cref="DayZero"/>.</summary>
    public bool CountsDays => table.Clock.CountsDays;

    /// <summary>What each column was taken for, and which were left out, in words.</summary>
    public IReadOnlyList<string> Understood => table.Origin is [] ? [.. DescribeColumns()] : table.Origin;

    /// <summary>The time that stands for day 0 in a file that counts days.</summary>
    public static DateTime DayZero => TimeColumns.Origin;

    [Experimental("VerbInternal")]
    public Place Place { get; }

    internal IReadOnlyList<(TableRow Row, FluxColumn Column)> Cells => cells;

    /// <summary>Reads any file that <c>verb score</c> takes.</summary>
    /// <exception cref="InputException">The file is missing or wrong, or has no flux above 0.</exception>
    public static ObservationFile Read(string path) => Read(path, []);

    /// <summary>Reads a file, with the meaning of some columns or variables stated.</summary>
    /// <param name="path">The file.</param>
    /// <param name="columns">
    /// Each as for <c>--column</c>: <c>NAME=MEANING</c>, such as <c>E3=j_460keV per MeV</c>.
    /// </param>
    /// <exception cref="InputException">The file is missing or wrong, or has no flux above 0.</exception>
    public static ObservationFile Read(string path, IEnumerable<string> columns) =>
        Of(TableOf(path, new ColumnNames(columns)));

    /// <summary>Tells the log what was understood, and what was assumed.</summary>
    [Experimental("VerbInternal")]
    public void Explain(ILogger log)
    {
        foreach (string line in Understood)
        {
            log.LogInformation("{Place}: {Understood}", Place, line);
        }

        foreach (string warning in table.Warnings)
        {
            log.LogWarning("{Warning}", warning);
        }

        if (table.LooseUnit is { } loose && Array.Exists(fluxes, flux => !flux.IsIntegral && !flux.Meaning.StatesUnit))
        {
            log.LogWarning(
                "{Place}: the unit in this line is not read, and flux is taken per keV; put it in the column's name",
                loose.Place);
        }
    }

    internal static Table TableOf(string path, ColumnNames stated)
    {
        if (SatelliteFile.TryRead(path, stated) is { } ofVariables)
        {
            return ofVariables;
        }

        Table table =
            (SwpcParticleData.Holds(path) ? SwpcParticleData.Read(path) : Table.Read(path, orDays: true))
            ?? throw new Place(path).Error(
                "expected a header, and rows with a time such as 2013-03-17T06:00 or a column of days");
        return stated.Rename(table);
    }

    internal static ObservationFile Of(Table table) => new(table);

    /// <summary>
    /// The observations of the wanted energies that are means over at least so many hours, and in words the columns
    /// that were paired. A blank in the column of hours counts as none.
    /// </summary>
    /// <exception cref="InputException">A flux has no column of hours, or the pairing is ambiguous.</exception>
    [Experimental("VerbInternal")]
    public (Observation[] Rows, string Pairing) CoveredFor(double hours, Predicate<double> wantsEnergyMeV)
    {
        int[] wanted = [.. Enumerable.Range(0, Rows.Count).Where(i => wantsEnergyMeV(Rows[i].Channel.EnergyMeV))];
        Dictionary<FluxColumn, int> hoursOf = wanted
            .Select(i => cells[i].Column)
            .Distinct()
            .ToDictionary(flux => flux, flux => HoursColumns.Of(flux, fluxes, table));
        Observation[] kept =
        [
            .. wanted.Where(i => table.Number(cells[i].Row, hoursOf[cells[i].Column]) >= hours).Select(i => Rows[i]),
        ];
        if (kept is [] && wanted is not [])
        {
            throw Place.Error($"expected a value with {hours} hours or more, found none");
        }

        IEnumerable<string> pairs = hoursOf.Select(pair =>
            $"{table.Names[pair.Key.Index]} with {table.Names[pair.Value]}");
        return (
            kept,
            $"paired {string.Join(", ", pairs)}; {wanted.Length - kept.Length} of the file's {wanted.Length} values "
                + $"have under {hours} hours, and are left out");
    }

    private void RequireFluxes()
    {
        if (fluxes is not [])
        {
            return;
        }

        string[] others =
        [
            .. table
                .ValueColumns.Where(column => OtherSpeciesOf(column) is not null)
                .Select(column => table.Names[column]),
        ];
        throw table.Place.Error(
            others is []
                ? "expected columns of flux with names such as j_460keV or J_gt0p8MeV, or the two columns energy_MeV "
                    + "and flux"
                : $"expected a flux of electrons; {string.Join(", ", others)} is of other particles");
    }

    private string? OtherSpeciesOf(int column) =>
        FluxMeaning.Of(table.Names[column], table.UnitOf(column))?.OtherSpecies;

    private bool IsOfElectrons(TableRow row)
    {
        if (species < 0)
        {
            return true;
        }

        string[] words = Table.Words(row.Cells[species]);
        bool isOther = words is ["h"] or ["o"] or ["alpha"] || words.Any(ColumnWords.OtherSpecies.Contains);
        return isOther || words.Any(ColumnWords.Electrons.Contains)
            ? !isOther
            : throw table.Error(row, species, "expected particles such as electron or proton");
    }

    /// <summary>A filler in a coordinate leaves the row out, as one in the flux does.</summary>
    private void Add(TableRow row, DateTime time)
    {
        double l = coordinates.L < 0 ? double.NaN : coordinates.LOf(row);
        double? degrees = coordinates.Angle < 0 ? null : coordinates.DegreesOf(row);
        bool isPlaced = (coordinates.L < 0 || !double.IsNaN(l)) && !double.IsNaN(degrees ?? 0);
        foreach (FluxColumn column in fluxes)
        {
            double flux = column.Flux(table, row);
            (double energyMeV, bool isThreshold) = double.IsNaN(column.EnergyMeV)
                ? coordinates.EnergyOf(row)
                : (column.EnergyMeV, false);
            if (isPlaced && !double.IsNaN(flux + energyMeV))
            {
                var channel = new Channel(l, energyMeV, column.IsIntegral || isThreshold, degrees);
                cells.Add((row, column));
                rows.Add(new Observation(time, table.Clock.IsWholeDay(row) ? 1 : 0, channel, flux));
            }
        }
    }

    private IEnumerable<string> DescribeColumns()
    {
        foreach (FluxColumn flux in fluxes)
        {
            yield return $"{table.Names[flux.Index]} is {flux.Meaning}";
        }

        if (coordinates.Description.Any())
        {
            yield return string.Join("; ", coordinates.Description);
        }

        int[] used =
        [
            .. fluxes.Select(flux => flux.Index),
            coordinates.L,
            coordinates.Angle,
            coordinates.Energy,
            species,
        ];
        string[] others =
        [
            .. from column in table.ValueColumns.Except(used)
            where table.Names[column] is not ("" or "energy")
            select table.Names[column] + (OtherSpeciesOf(column) is null ? "" : " (not electrons)"),
        ];
        if (others is not [])
        {
            yield return $"not taken as flux or as a coordinate: {string.Join(", ", others)}";
        }
    }
}
