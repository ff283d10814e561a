using Verb.Formats.Tables;

namespace Verb.Formats.Observations.Columns;

/// <summary>
/// The columns that say where a flux was measured: L, the pitch angle and the energy. Each is −1 if absent.
/// </summary>
internal sealed class CoordinateColumns
{
    /// <summary>No measurement is as large as this, and CDF's fill is larger.</summary>
    private const double LeastFill = 1e30;

    private static readonly string[] NamesOfL =
    [
        "l", "lstar", "lshell", "lm", "lvalue", "lcentre", "lcenter", "mcilwain",
    ];
    private static readonly string[] NamesOfAngle =
    [
        "pa", "angle", "alpha", "pitch", "pitchangle", "alphaeq", "paeq", "eqpa", "aeq",
    ];

    private static readonly string[] NamesOfEnergy = ["energy", "e", "ekev", "emev", "energykev", "energymev"];
    private static readonly string[] Middles = ["centre", "center", "central", "mid", "bin", "value", "mean", "of"];

    /// <summary>With the names of field models, whose digits are words of their own.</summary>
    private static readonly string[] BesideL =
    [
        "star", "shell", "re", "r", "e", "earth", "radii", "m", "dipole", "t", "ts", "op", "q", "d", "igrf", "89", "96",
        "01", "04", "05", "77", "unitless", "dimensionless", "none", "1",
    ];

    private static readonly string[] Radians = ["rad", "radian", "radians"];
    private static readonly string[] BesideAngle =
    [
        "eq", "equ", "equatorial", "0", "deg", "degree", "degrees",
        .. Radians,
    ];
    private static readonly string[] BesideEnergy = ["kinetic", "electron", "effective", "ev", "kev", "mev", "gev"];

    private readonly Table table;
    private readonly bool isInRadians;
    private readonly string energyUnit = "mev";

    /// <param name="table">The table.</param>
    /// <param name="needsEnergy">Whether some flux has no energy in its name.</param>
    public CoordinateColumns(Table table, bool needsEnergy)
    {
        this.table = table;
        L = Find(NamesOfL, BesideL, "L");
        Angle = Find(NamesOfAngle, BesideAngle, "an equatorial pitch angle");
        Energy = needsEnergy ? Find(NamesOfEnergy, BesideEnergy, "an energy") : -1;
        isInRadians = Angle >= 0 && WordsOf(Angle).Any(Radians.Contains);
        if (Energy >= 0)
        {
            string[] units = ["kev", "mev", "gev", "ev"];
            string[] stated =
            [
                .. WordsOf(Energy).Select(word => Array.Find(units, word.EndsWith)).OfType<string>().Distinct(),
            ];
            energyUnit =
                stated.Length <= 1
                    ? stated.FirstOrDefault(energyUnit)
                    : throw table.Place.Error($"\"{table.Names[Energy]}\": expected one unit of energy, found two");
        }
    }

    public int L { get; }

    public int Angle { get; }

    public int Energy { get; }

    /// <summary>Whether the name of the angle's column states no unit, so that degrees are assumed.</summary>
    public bool AssumesDegrees => Angle >= 0 && !isInRadians;

    public IEnumerable<string> Description =>
        new[]
        {
            (L, "L"),
            (Angle, $"the equatorial pitch angle in {(isInRadians ? "radians" : "degrees")}"),
            (Energy, "the energy"),
        }
            .Where(column => column.Item1 >= 0)
            .Select(column => $"{table.Names[column.Item1]} is {column.Item2}");

    /// <summary>Whether a name can only be that of L.</summary>
    public static bool NamesL(string name) =>
        ColumnWords.Split(ColumnWords.Plain(name)) is var words
        && words.Any(NamesOfL.Contains)
        && Unknown(words, NamesOfL, BesideL) is null;

    /// <summary>NaN for a blank or a filler, here and below.</summary>
    public double LOf(TableRow row) => Number(row, L, 0.9, 99, "an L of 1 or more");

    public double DegreesOf(TableRow row) =>
        isInRadians
            ? Math.Min(double.RadiansToDegrees(Number(row, Angle, 0, 3.1416, "radians from 0 to pi")), 180)
            : Number(row, Angle, 0, 180, "degrees from 0 to 180");

    /// <summary>The cell is a number, or has its own unit and threshold, as SWPC's ">=2 MeV" does.</summary>
    public (double MeV, bool IsThreshold) EnergyOf(TableRow row)
    {
        string cell = row.Cells[Energy];
        if (cell.EndsWith("eV", StringComparison.OrdinalIgnoreCase))
        {
            return FluxMeaning.Of(cell) is { Fault: null, OtherSpecies: null, EnergyMeV: > 0 } named
                ? (named.EnergyMeV, named.IsIntegral)
                : throw table.Error(row, Energy, "expected an energy, such as 460 keV or >=2 MeV");
        }

        Func<double, double> toMeV = NamedEnergy.ToMeV(energyUnit)!;
        bool isMeV = energyUnit == "mev";
        string expected = isMeV ? "MeV above 0; name the column energy_keV for keV" : "an energy above 0";
        double highestMeV = isMeV ? 100 : 1000;
        return (toMeV(Number(row, Energy, 1e-6 / toMeV(1), highestMeV / toMeV(1), expected)), false);
    }

    private static string? Unknown(string[] words, string[] names, string[] beside) =>
        Array.Find(words, word => !names.Contains(word) && !beside.Contains(word) && !Middles.Contains(word));

    private string[] WordsOf(int column) =>
        ColumnWords.Split(ColumnWords.Plain($"{table.Names[column]} {table.UnitOf(column)}"));

    /// <summary>
    /// The first column that is wholly understood. If there is none, one that looks like it is refused: leaving it out
    /// would compare the flux at the wrong place.
    /// </summary>
    private int Find(string[] names, string[] beside, string what)
    {
        int[] candidates =
        [
            .. table.ValueColumns.Where(column =>
                ColumnWords.Split(ColumnWords.Plain(table.Names[column])).Any(names.Contains)
                && !WordsOf(column).Any(ColumnWords.Companions.Contains)
                && FluxMeaning.Of(table.Names[column], table.UnitOf(column)) is null),
        ];
        int found = candidates.FirstOrDefault(column => Unknown(WordsOf(column), names, beside) is null, -1);
        if (found < 0 && candidates is [var first, ..])
        {
            string word = Unknown(WordsOf(first), names, beside)!;
            throw ColumnNames.Refusal(table, first, $"it looks like {what}, but Verb does not understand \"{word}\"");
        }

        return found;
    }

    private double Number(TableRow row, int column, double min, double max, string expected)
    {
        double value = table.Number(row, column);
        if (!(value is >= 0 and < LeastFill))
        {
            return double.NaN;
        }

        return value >= min && value <= max ? value : throw table.Error(row, column, $"expected {expected}");
    }
}
