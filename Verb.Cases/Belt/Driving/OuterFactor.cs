using Verb.Boundary;
using Verb.Formats;
using Verb.Formats.Indices;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Observations;
using Verb.Formats.Series;
using Verb.Formats.Stored;
using Verb.Formats.Tables;
using Verb.Waves.Supply;

namespace Verb.Cases.Belt.Driving;

/// <summary>
/// Bf, the factor on the outer boundary: as given, from the solar wind, or such that the boundary has a measured flux.
/// </summary>
internal static class OuterFactor
{
    /// <summary>
    /// A boundary beyond a modelled magnetopause is empty. Otherwise fast diffusion would refill the belt across the
    /// shells that are being lost.
    /// </summary>
    public static Func<double, double> Read(BeltInput input, BoundaryCondition? boundary, double[] initialPsd)
    {
        Func<double, double> factor = WhileClosed(input, boundary, initialPsd);
        double outerL = input.Grid.L[^1];
        return MagnetopauseLoss.Modelled(input) is { } lmp ? day => lmp(day) < outerL ? 0 : factor(day) : factor;
    }

    private static Func<double, double> WhileClosed(
        BeltInput input,
        BoundaryCondition? boundary,
        double[] initialPsd
    ) =>
        input.Drivers.SourceOf(DriverKeys.Bf, DriverSource.None) switch
        {
            DriverSource.None => _ => 1,
            DriverSource.Fok => FollowingWind(input),
            DriverSource.File
                when input.Drivers.Files.Dated(input.Settings.Get(DriverKeys.Bf.File)) is { } table
                    && FluxColumn.In(table) is [_, ..] columns => Following(
                input,
                table,
                Chosen(input.Settings, table, columns),
                OuterField(input, boundary, initialPsd)),
            var source => input.Drivers.Given(DriverKeys.Bf, source, Quantity.NotNegative("a factor")),
        };

    private static Func<double, double> FollowingWind(BeltInput input)
    {
        IniEntry entry = input.Settings.Entry(DriverKeys.Bf.Use);
        TimeSeries speed = input.Drivers.Index(IndexKind.Speed, entry);
        TimeSeries pressure = input.Drivers.Index(IndexKind.Pressure, entry);
        return day =>
            FokPlasmaSheet.Factor(
                speed.At(day - FokPlasmaSheet.DelayDays),
                pressure.At(day - FokPlasmaSheet.DelayDays));
    }

    private static FluxColumn Chosen(Settings settings, Table table, FluxColumn[] columns) =>
        !settings.Has(DriverKeys.BfColumn)
            ? columns[0]
            : Array.Find(
                columns,
                column =>
                    table
                        .Names[column.Index]
                        .Equals(settings.Get(DriverKeys.BfColumn).Value, StringComparison.OrdinalIgnoreCase))
                ?? throw settings
                    .Entry(DriverKeys.BfColumn)
                    .Error($"expected one of {string.Join(", ", columns.Select(column => table.Names[column.Index]))}");

    /// <summary>The initial state, with the boundary's values of the start on its outer shell.</summary>
    private static double[] OuterField(BeltInput input, BoundaryCondition? boundary, double[] initialPsd)
    {
        double[] psd = [.. initialPsd];
        Span<double> outer = input.Shape.Shell(psd, input.Shape.Ls - 1);
        boundary?.On(outer.ToArray()).At(input.Schedule.StartDay).CopyTo(outer);
        return psd;
    }

    private static Func<double, double> Following(BeltInput input, Table table, FluxColumn column, double[] psd)
    {
        IniEntry entry = input.Settings.Get(DriverKeys.Bf.File);
        if (double.IsNaN(column.EnergyMeV))
        {
            throw table.Place.Error(
                $"\"{table.Names[column.Index]}\": expected a name with the energy of the flux, such as J_gt0p8MeV or "
                    + "j_475keV");
        }

        double own = new Detector(
            StoredGrid.Of(input.Grid),
            new Channel(input.Grid.L[^1], column.EnergyMeV, column.IsIntegral)
        ).Flux(psd);
        if (!(own > 1e6 * BeltCase.Floor)
            || input.Settings.Get(BoundaryKeys.Axes[BeltInput.LAxis].Upper.Type) == BoundaryType.Slope)
        {
            throw entry.Error(
                $"expected an outer boundary with electrons at {column.EnergyMeV} MeV, to be scaled to "
                    + $"{table.Names[column.Index]}");
        }

        TimeSeries measured = input.Drivers.Files.Driver(
            DatedSeries.Of(table.Names[column.Index], table, row => column.Flux(table, row)));
        return day => measured.At(day) / own;
    }
}
