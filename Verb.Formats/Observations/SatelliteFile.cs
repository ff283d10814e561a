using System.Text.RegularExpressions;
using Verb.Formats.Arrays;
using Verb.Formats.Observations.Columns;
using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

/// <summary>A CDF or netCDF-4 file of flux, as a table with a row for each time, energy and angle.</summary>
internal sealed partial class SatelliteFile(List<ArrayVariable> variables, ColumnNames stated, Place place)
{
    private const int MostObservations = 2_000_000;

    /// <summary>Seconds since 1970 of the years 1957 and 2200. A time outside them is a fill or a pad value.</summary>
    private const double EarliestTime = -4.1e8;
    private const double LatestTime = 7.3e9;

    private readonly List<TableRow> rows = [];
    private readonly List<string> understood = [];

    /// <summary>Null for a file of another kind.</summary>
    public static Table? TryRead(string path, ColumnNames stated)
    {
        byte[] start = StartOf(path);
        var place = new Place(path);
        if (NetCdfFile.IsClassic(start))
        {
            throw place.Error("this is classic netCDF: expected netCDF-4, as \"nccopy -k nc4\" makes of it");
        }

        if (NetCdfFile.Starts(start))
        {
            using var file = new NetCdfFile(path);
            return new SatelliteFile(file.Variables(), stated, place).ToTable();
        }

        return CdfBytes.Starts(start) ? new SatelliteFile(CdfFile.Read(path), stated, place).ToTable() : null;
    }

    /// <summary>
    /// Nothing for a pipe, which can be read only once, or for a file whose fault the reader of text will name.
    /// </summary>
    private static byte[] StartOf(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return [];
        }

        using var reader = new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadBytes(CdfBytes.FirstRecord);
    }

    private Table ToTable()
    {
        Dictionary<string, string?> meanings = variables
            .DistinctBy(one => one.Name)
            .ToDictionary(one => one.Name, one => stated.MeaningOf(one.Name));
        stated.RequireAllUsed(meanings.Keys, place);
        List<ArrayVariable> fluxes = variables.FindAll(one =>
            meanings[one.Name] is null && FluxVariable.IsElectronFlux(one));
        List<ArrayVariable> chosen = variables.FindAll(one =>
            one.Shape is not [] && meanings[one.Name] is { } meaning && FluxMeaning.Of(meaning) is not null);
        if (chosen is [])
        {
            // One of each kind, with the fewest axes and the plainest name: FESA before FEDU and FESA_CORR.
            chosen =
            [
                .. fluxes
                    .OrderBy(one => one.Shape.Length)
                    .ThenBy(one => one.Name.Length)
                    .DistinctBy(FluxVariable.IsIntegralByUnit),
            ];
        }

        if (chosen is [])
        {
            throw place.Error(
                "expected a variable of electron flux, with UNITS such as cm^-2 s^-1 sr^-1 keV^-1; the file has "
                    + string.Join(", ", meanings.Keys));
        }

        FluxVariable[] read = [.. chosen.Select(one => new FluxVariable(one, meanings[one.Name], variables, place))];
        ArrayVariable?[] shells = [.. chosen.Select(one => ShellsOf(one, meanings))];
        if (read.DistinctBy(flux => flux.HasAngles).Count() > 1 || shells.DistinctBy(l => l is null).Count() > 1)
        {
            throw place.Error(
                $"{string.Join(" and ", chosen.Select(one => one.Name))} have other coordinates: choose one, as in "
                    + $"--column {chosen[0].Name}=flux");
        }

        foreach ((ArrayVariable variable, FluxVariable flux, ArrayVariable? l) in chosen.Zip(read, shells))
        {
            understood.Add($"{flux}{(l is null ? "" : $"; {l.Name} is L")}");
            AddRows(flux, TimesOf(variable), l?.Values());
        }

        if (fluxes.Except(chosen).ToArray() is [_, ..] others)
        {
            understood.Add(
                $"left out: {string.Join(", ", others.Select(one => one.Name))}; --column NAME=flux chooses one");
        }

        string[] names =
        [
            "time",
            shells[0] is null ? "" : "L",
            read[0].HasAngles ? "angle" : "",
            "energy_MeV",
            "j",
            "J_integral",
        ];
        return rows is []
            ? throw place.Error("expected a flux above 0, found none")
            : new Table(names, rows, TimeColumns.Find(names, rows[0].Cells, orDays: false)!, place)
            {
                Origin = [.. understood],
            };
    }

    private void AddRows(FluxVariable flux, double[] seconds, double[]? ls)
    {
        // The exponent keeps a point from being taken for a mark of thousands.
        static string Cell(double value) => double.IsNaN(value) ? "" : $"{value:E16}";
        string?[] times = new string?[seconds.Length];
        foreach (
            FluxSample sample in flux.Samples().Where(one => seconds[one.Record] is > EarliestTime and < LatestTime))
        {
            if (rows.Count == MostObservations)
            {
                throw place.Error($"expected at most {MostObservations} observations; average the file first");
            }

            int record = sample.Record;
            times[record] ??=
                $"{DateTime.UnixEpoch.AddMilliseconds(Math.Round(1000 * seconds[record])):yyyy-MM-dd'T'HH:mm:ss.FFF}";
            string value = Cell(sample.Flux);

            // L* has no value on an open drift shell, and the files mark that in several ways.
            double l = ls is not null && ls[record] is >= 1 and <= 99 ? ls[record] : double.NaN;
            string[] cells =
            [
                times[record]!,
                Cell(l),
                Cell(sample.AngleDegrees),
                Cell(sample.EnergyMeV),
                flux.IsIntegral ? "" : value,
                flux.IsIntegral ? value : "",
            ];
            rows.Add(new TableRow(cells, place));
        }
    }

    /// <summary>The variable of L on the flux's own times: the one that was stated, else L*, else the first.</summary>
    private ArrayVariable? ShellsOf(ArrayVariable flux, Dictionary<string, string?> meanings)
    {
        ArrayVariable[] named =
        [
            .. variables
                .Where(one => CoordinateColumns.NamesL(meanings[one.Name] ?? one.Name))
                .OrderBy(one => meanings[one.Name] is null)
                .ThenBy(one => !one.Name.Contains("star", StringComparison.OrdinalIgnoreCase)),
        ];
        ArrayVariable? fitting = Array.Find(
            named,
            one =>
                one.Shape.SequenceEqual(flux.Shape.AsSpan(..1))
                && (one.Text("DEPEND_0") == "" || one.Text("DEPEND_0") == flux.Text("DEPEND_0")));
        return fitting is null && named is [var first, ..]
            ? throw place.Error($"expected {first.Name} to have one value at each time of {flux.Name}")
            : fitting;
    }

    /// <summary>Seconds of UTC since 1970, for each record.</summary>
    private double[] TimesOf(ArrayVariable flux)
    {
        string named = flux.Text("DEPEND_0");
        List<ArrayVariable> fitting = variables.FindAll(one =>
            (named == "" || one.Name == named)
            && one.Shape.SequenceEqual(flux.Shape.AsSpan(..1))
            && (one.IsEpoch || Since().IsMatch(one.Units)));
        ArrayVariable time =
            (fitting is [var only] ? only : fitting.Find(one => one.Name == "time"))
            ?? throw place.Error($"expected DEPEND_0 of {flux.Name} to name an epoch with {flux.Shape[0]} records");
        if (time.IsEpoch)
        {
            return time.Values();
        }

        GroupCollection parts = Since().Match(time.Units).Groups;
        if (!Dates.TryParse(parts["origin"].Value, dayFirst: false, out DateTime origin))
        {
            throw place.Error($"{time.Name} is in \"{time.Units}\": expected a date such as 2000-01-01 12:00:00");
        }

        double unit = parts["unit"].Value.ToLowerInvariant() switch
        {
            "millisecond" => 1e-3,
            "second" => 1,
            "minute" => 60,
            "hour" => 3600,
            "day" => 86_400,
            var other => throw new InvalidOperationException($"The unit {other} has no length."),
        };
        return Array.ConvertAll(time.Values(), value => (origin - DateTime.UnixEpoch).TotalSeconds + unit * value);
    }

    /// <summary>A unit of time in the CF conventions, which count no leap seconds.</summary>
    [GeneratedRegex("^(?<unit>millisecond|second|minute|hour|day)s? since (?<origin>.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Since();
}
