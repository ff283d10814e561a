using Microsoft.Extensions.Logging;
using Verb.Formats.Tables;
using Verb.Grid;

namespace Verb.Formats.Observations;

/// <summary>
/// A table of phase space density by L*, μ in MeV/G and K in √G Earth radii. In a dipole each row is the flux at one
/// energy and pitch angle, and it is read as that.
/// </summary>
internal sealed record PsdColumns(Table Table, int L, int Mu, int K, int Psd)
{
    /// <summary>f = j/(pc)² over this is in (c/MeV/cm)³.</summary>
    public const double PsdUnit = 2.997e7;

    /// <summary>Null for a table without a column of μ, or with flux and no f.</summary>
    public static PsdColumns? In(Table table)
    {
        int Column(params string[] names) =>
            table.ValueColumns.FirstOrDefault(
                column => names.Contains(string.Concat(Table.Words(table.Names[column]))),
                -1);
        var found = new PsdColumns(
            table,
            Column("lstar", "l", "lshell"),
            Column("mu", "mumevg", "mumevperg"),
            Column("k", "kg05re", "kg12re", "ksqrtgre"),
            Column("psd", "f", "psdcmevcm3"));
        if (found.Mu < 0 || (found.Psd < 0 && FluxColumn.In(table).Length > 0))
        {
            return null;
        }

        return found is { L: >= 0, K: >= 0, Psd: >= 0 }
            ? found
            : throw table.Place.Error("expected the columns Lstar, K and either psd or f beside mu");
    }

    public RatedObservation[] Read(ILogger log)
    {
        bool isVerbsUnit = Table.Words(Table.Names[Psd]) is ["f"];
        log.LogInformation(
            "{Place}: taking {Name} in {Unit}, mu in MeV/G and K in sqrt(G) Earth radii",
            Table.Place,
            Table.Names[Psd],
            isVerbsUnit ? "the unit of OutPSD.dat (name it psd for (c/MeV/cm)^3)" : "(c/MeV/cm)^3");
        ErrorColumn? errors = ErrorColumn.Of(Table, Psd, isOnly: true);
        ErrorColumn.Describe(Table, errors is null ? [] : [errors], log);
        List<RatedObservation> rows = [];
        foreach ((TableRow row, DateTime time) in Table.Rows.Zip(Table.Times()))
        {
            double l = Number(row, L, 1, 99, "an L of 1 or more");
            double mu = Number(row, Mu, 1e-6, 1e7, "mu above 0, in MeV/G");
            double k = Number(row, K, 0, 100, "K from 0 to 100, in sqrt(G) Earth radii");
            double psd = Table.Number(row, Psd);
            if (double.IsNaN(l + mu + k) || !(psd is > 0 and < 1e30))
            {
                continue;
            }

            double angle = k == 0 ? Math.PI / 2 : Dipole.AngleAt(l, k);
            double pc = Math.Sqrt(mu / Dipole.Mu(l, 1, angle));
            var channel = new Channel(l, Dipole.Energy(pc), IsIntegral: false, double.RadiansToDegrees(angle));
            double flux = psd * (isVerbsUnit ? 1 : PsdUnit) * pc * pc;
            var observation = new Observation(time, Table.Clock.IsWholeDay(row) ? 1 : 0, channel, flux);
            rows.Add(new RatedObservation(observation, errors?.Read(Table, row, psd) ?? double.NaN, row.Place));
        }

        return rows.Count > 0
            ? [.. rows]
            : throw Table.Place.Error("expected a phase space density above 0, found none");
    }

    /// <summary>NaN for a blank or a filler.</summary>
    private double Number(TableRow row, int column, double min, double max, string expected)
    {
        double value = Table.Number(row, column);
        if (!(value is >= 0 and < 1e30))
        {
            return double.NaN;
        }

        return value >= min && value <= max ? value : throw Table.Error(row, column, $"expected {expected}");
    }
}
