using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Grid;

namespace Verb.Cases.Belt;

/// <summary>The grid that the keys describe.</summary>
internal static class GridSetup
{
    public static Shape ShapeOf(Settings settings)
    {
        int ls = settings.Get(GridKeys.L.Size);
        int energies = settings.Get(GridKeys.Energy.Size);
        int angles = settings.Get(GridKeys.Angle.Size);
        if ((long)ls * energies * angles > Limits.Nodes)
        {
            throw settings
                .Entry(GridKeys.L.Size)
                .Error($"the grid of {ls} x {energies} x {angles} nodes is past the limit of {Limits.Nodes}");
        }

        return new Shape(ls, energies, angles);
    }

    public static BeltGrid Read(Settings settings) =>
        Read(settings, settings.Get(GridKeys.EnergySpacing), settings.Get(GridKeys.AngleSpacing));

    public static BeltGrid Read(Settings settings, Spacing energySpacing, Spacing angleSpacing)
    {
        double[] degrees = Nodes(settings, GridKeys.Angle, angleSpacing);
        if (degrees.Length > 1 && degrees[^1] < 1.571)
        {
            throw settings.Entry(GridKeys.Angle.Max).Error("expected degrees, such as 89.7; this looks like radians");
        }

        return new BeltGrid(
            Nodes(settings, GridKeys.L, Spacing.Linear),
            Nodes(settings, GridKeys.Energy, energySpacing),
            degrees);
    }

    private static double[] Nodes(Settings settings, AxisKeys axis, Spacing spacing)
    {
        int size = settings.Get(axis.Size);
        if (size < 3)
        {
            return size == 1
                ? [settings.Get(settings.Has(axis.Min) && !settings.Has(axis.Max) ? axis.Min : axis.Max)]
                : throw settings.Entry(axis.Size).Error("expected 3 nodes or more, or 1 to turn the axis off");
        }

        double min = settings.Get(axis.Min);
        double max = settings.Get(axis.Max);
        if (max - min <= 1e-9 * size * max)
        {
            throw settings.Entry(axis.Max).Error($"expected a value above {axis.Min.Name} = {min}");
        }

        return spacing switch
        {
            Spacing.Linear => Axis.Linear(min, max, size),
            _ when min == 0 => throw settings
                .Entry(axis.Min)
                .Error("expected a value above 0, since the spacing is logarithmic"),
            Spacing.Log => Axis.Log(min, max, size),
            Spacing.LogMomentum => Axis.LogMomentum(min, max, size),
            _ => throw new ArgumentOutOfRangeException(nameof(spacing), spacing, "This spacing has no nodes."),
        };
    }
}
