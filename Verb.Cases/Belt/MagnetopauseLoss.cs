using Verb.Boundary;
using Verb.Formats;
using Verb.Formats.Indices;
using Verb.Formats.Keys;
using Verb.Formats.Series;
using Verb.Grid;
using Verb.Waves.Magnetopause;

namespace Verb.Cases.Belt;

/// <summary>Loss beyond the last closed drift shell, with a lifetime of half a drift period.</summary>
internal static class MagnetopauseLoss
{
    /// <summary>The term of the rate of loss; none when the case has no such shell.</summary>
    public static MatrixTerm[] Read(BeltInput input)
    {
        if (Modelled(input) is { } lmp)
        {
            return [Beyond(lmp, input)];
        }

        return SourceOf(input) == LmpSource.File ? [FromFile(input)] : [];
    }

    /// <summary>The L of the last closed drift shell by the case's model; null when it has none.</summary>
    public static Func<double, double>? Modelled(BeltInput input)
    {
        LmpSource source = SourceOf(input);
        if (source is LmpSource.None or LmpSource.File)
        {
            return null;
        }

        TimeSeries Index(IndexKind kind) => input.Drivers.Index(kind, input.Settings.Entry(LossKeys.UseLmp));
        if (source == LmpSource.KollerMorley)
        {
            TimeSeries dst = Index(IndexKind.Dst);
            return day => KollerMorleyShell.L(dst.At(day));
        }

        TimeSeries pressure = Index(IndexKind.Pressure);
        TimeSeries bz = Index(IndexKind.Bz);
        if (source == LmpSource.Shue1998)
        {
            return day => ShueMagnetopause.Standoff1998(pressure.At(day), bz.At(day));
        }

        if (source != LmpSource.Shue1997)
        {
            throw new InvalidOperationException($"The last closed shell {source} has no model.");
        }

        // Holding the pressure to the fit's range would take away the very dropouts that the model is there for.
        double highest = pressure.Range(input.Schedule.StartDay, input.Schedule.EndDay).Highest;
        if (highest > ShueMagnetopause.HighestPressure1997)
        {
            input.Drivers.Ranges.Note(IndexKind.Pressure, highest, $"used as it is in {source}; Shue suits storms");
        }

        return day => ShueMagnetopause.Standoff1997(pressure.At(day), bz.At(day));
    }

    private static LmpSource SourceOf(BeltInput input) =>
        input.Settings.Has(LossKeys.UseLmp) ? input.Settings.Get(LossKeys.UseLmp)
        : input.Settings.Has(LossKeys.LmpFile) ? LmpSource.File
        : LmpSource.None;

    private static MatrixTerm FromFile(BeltInput input)
    {
        TimeSeries[] lmp = SeriesFile.ReadColumns(
            input.FileOf(LossKeys.LmpFile),
            Quantity.Positive("the L of the last closed drift shell"),
            input.Schedule.Period,
            input.Shape.Angles,
            input.Folder.Log);
        return lmp is [var forAllAngles] ? Beyond(forAllAngles.At, input) : ByAngle(lmp, input.Grid);
    }

    /// <summary>The loss beyond one moving L.</summary>
    private static MatrixTerm Beyond(Func<double, double> lmp, BeltInput input) =>
        new(new FixedData(Rates(input.Grid)), null, input.From(day => Math.BitIncrement(lmp(day))));

    private static MatrixTerm ByAngle(TimeSeries[] lmp, BeltGrid grid)
    {
        double[] rates = Rates(grid);
        Shape shape = grid.Shape;
        return MatrixTerm.OfDay(
            rates.Length,
            (day, values) =>
            {
                for (int k = 0; k < shape.Angles; k++)
                {
                    double lastClosed = lmp[k].At(day);
                    for (int l = 0; l < shape.Ls; l++)
                    {
                        bool isOpen = grid.L[l] > lastClosed;
                        for (int j = 0; j < shape.Energies; j++)
                        {
                            int node = shape.Index(l, j, k);
                            values[node] = isOpen ? rates[node] : 0;
                        }
                    }
                }
            });
    }

    /// <summary>The drift rate goes as p v, so the rest of it is computed once for each shell and angle.</summary>
    private static double[] Rates(BeltGrid grid)
    {
        int angles = grid.Shape.Angles;
        double[] perPv = new double[grid.Shape.Ls * angles];
        for (int i = 0; i < perPv.Length; i++)
        {
            perPv[i] =
                2
                / (
                    Dipole.DriftPeriodDays(grid.L[i / angles], 1, grid.AngleRadians(i / angles, i % angles))
                    * Dipole.Beta(1));
        }

        return grid.Field(
            (l, j, k) => perPv[l * angles + k] * grid.LocalPc(l, j, k) * Dipole.Beta(grid.LocalPc(l, j, k)));
    }
}
