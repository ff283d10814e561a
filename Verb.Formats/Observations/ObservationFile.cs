using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

/// <summary>A CSV of measured flux, with a column for each energy or with columns of energy and flux.</summary>
public sealed class ObservationFile
{
    /// <summary>Angles that all lie below this, just above π/2, are taken for radians.</summary>
    private const double RightAngleRadians = 1.5709;

    private readonly Table table;
    private readonly FluxColumn[] fluxes;

    /// <summary>The cell from which each of <see cref="Rows"/> came.</summary>
    private readonly List<(TableRow Row, FluxColumn Column)> cells;

    private ObservationFile(
        Place place,
        List<Observation> rows,
        Table table,
        FluxColumn[] fluxes,
        List<(TableRow Row, FluxColumn Column)> cells)
    {
        Place = place;
        Rows = rows;
        CountsDays = table.Clock.CountsDays;
        this.table = table;
        this.fluxes = fluxes;
        this.cells = cells;
    }

    /// <summary>The observations, in the order of the file. The L of a file without that column is NaN.</summary>
    public IReadOnlyList<Observation> Rows { get; }

    /// <summary>Whether the file counts days of the run. Its times then start from <see cref="DayZero"/>.</summary>
    public bool CountsDays { get; }

    /// <summary>The time that stands for day 0 in a file that counts days.</summary>
    public static DateTime DayZero => TimeColumns.Origin;

    [Experimental("VerbInternal")]
    public Place Place { get; }

    internal IReadOnlyList<(TableRow Row, FluxColumn Column)> Cells => cells;

    /// <summary>Reads any file that <c>verb score</c> takes.</summary>
    /// <exception cref="InputException">The file is missing or wrong, or has no flux above 0.</exception>
    public static ObservationFile Read(string path) => Of(TableOf(path));

    internal static Table TableOf(string path) =>
        Table.Read(path, orDays: true)
        ?? throw new Place(path).Error(
            "expected a header, and rows with a time such as 2013-03-17T06:00 or a column of days");

    internal static ObservationFile Of(Table table)
    {
        int Column(params string[] names) =>
            table.ValueColumns.FirstOrDefault(
                column => names.Contains(string.Concat(Table.Words(table.Names[column]))),
                -1);
        int l = Column("l", "lcentre", "lcenter", "lshell", "lstar", "lm", "lvalue", "lre");
        int angle = Column([
            "pa",
            .. from name in (string[])["angle", "alpha", "pitch", "pitchangle", "alphaeq"]
            from unit in (string[])["", "deg", "degrees"]
            select name + unit,
        ]);
        int keV = Column("energykev", "ekev");
        int meV = Column("energymev", "emev", "energy", "e");
        FluxColumn[] fluxes =
        [
            .. FluxColumn.In(table).Where(flux => !double.IsNaN(flux.EnergyMeV) || Math.Max(keV, meV) >= 0),
        ];
        if (fluxes.Length == 0)
        {
            throw table.Place.Error(
                "expected columns of flux with names such as j_460keV or J_gt0p8MeV, or the two columns energy_MeV and "
                    + "flux");
        }

        List<Observation> rows = [];
        List<(TableRow Row, FluxColumn Column)> cells = [];
        foreach ((TableRow row, DateTime time) in table.Rows.Zip(table.Times()))
        {
            // A filler in a coordinate leaves the row out, as one in the flux does.
            double Coordinate(int column, double min, double max, string expected) =>
                table.Number(row, column) is var value && !(value is >= 0 and < 1e30) ? double.NaN
                : value >= min && value <= max ? value
                : throw table.Error(row, column, $"expected {expected}");
            double shell = l < 0 ? double.NaN : Coordinate(l, 0.9, 99, "an L of 1 or more");
            double? degrees = angle < 0 ? null : Coordinate(angle, 0, 180, "degrees from 0 to 180");
            double RowEnergy() =>
                keV >= 0
                    ? Coordinate(keV, 1e-3, 1e6, "keV above 0") / 1000
                    : Coordinate(meV, 1e-6, 100, "MeV above 0; name the column energy_keV for keV");
            foreach (FluxColumn column in fluxes)
            {
                double flux = column.Flux(table, row);
                double energy = double.IsNaN(column.EnergyMeV) ? RowEnergy() : column.EnergyMeV;
                if (!double.IsNaN(flux + energy + (degrees ?? 0) + (l < 0 ? 0 : shell)))
                {
                    cells.Add((row, column));
                    rows.Add(
                        new Observation(
                            time,
                            table.Clock.IsWholeDay(row) ? 1 : 0,
                            new Channel(shell, energy, column.IsIntegral, degrees),
                            flux));
                }
            }
        }

        if (rows.Count == 0)
        {
            throw table.Place.Error("expected a flux above 0, found none");
        }

        if (angle >= 0 && rows.Max(row => row.Channel.AngleDegrees) < RightAngleRadians)
        {
            throw table.Place.Error($"{table.Names[angle]}: expected degrees; this looks like radians");
        }

        return new ObservationFile(new Place(table.Place.File), rows, table, fluxes, cells);
    }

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
}
