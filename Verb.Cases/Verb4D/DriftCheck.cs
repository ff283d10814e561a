using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Diffusion.Convection;
using Verb.Formats;
using Verb.Formats.Verb4D;
using Verb.Grid;

namespace Verb.Cases.Verb4D;

/// <summary>Refuses, with the matrix and the node, a grid or a velocity on which convection cannot run.</summary>
internal static class DriftCheck
{
    /// <summary>In one step. A real case crosses a few hundred.</summary>
    private const int MostCellsCrossed = 25_000;

    /// <summary>
    /// The share of a cell by which a node may lie off its place, as rounding in a text file leaves it.
    /// </summary>
    private const double EvenTolerance = 1e-3;

    /// <summary>The first spacing of P or R, which must be that of the whole axis. It is 1 for a lone node.</summary>
    public static double Spacing(FolderGrid grid, int axis, Place gridAt, ILogger log)
    {
        Shape shape = grid.Shape;
        bool alongP = axis == FolderGrid.PAxis;
        int size = alongP ? shape.Sectors : shape.Ls;
        int stride = alongP ? shape.Ls * shape.NodesPerShell : shape.NodesPerShell;
        (string name, _, Func<int, double> at) = grid.Layout.Axes[axis];
        if (size == 1)
        {
            return 1;
        }

        double first = at(0);
        double mean = (at((size - 1) * stride) - first) / (size - 1);
        for (int node = 0; node < shape.Nodes && size >= 3; node += (alongP ? grid.P : grid.R).Repeat)
        {
            double expected = first + node / stride % size * mean;
            if (!(mean > 0) || Math.Abs(at(node) - expected) > EvenTolerance * mean)
            {
                string place = mean > 0 ? $"{name} = {expected:G7} there" : $"the last {name} to be above the first";
                throw gridAt.Error(
                    $"{name} node {node / stride % size + 1} is at {grid.Layout.Describe(node)}: expected {place}, "
                        + $"since convection needs {name} to rise in even steps");
            }
        }

        if (alongP && Math.Abs(size * mean - 2 * Math.PI) < EvenTolerance * mean)
        {
            log.LogWarning(
                "{Place}: P stops one sector short of a full turn, but convection takes the last sector for the first "
                    + "again; add a sector at 2 pi",
                gridAt);
        }

        return Math.Abs(at(stride) - first);
    }

    /// <summary>Looks at a velocity in every step. <paramref name="cell"/> gives the width of a node's cell.</summary>
    public static void Velocity(
        UpdatableMatrix velocity,
        string name,
        Func<int, double> cell,
        Place place,
        FolderGrid grid,
        Schedule schedule)
    {
        var field = new CurrentField(velocity.Open());
        foreach (double day in MatrixHistory.Changes(schedule, schedule.FirstStep, field.Cursor))
        {
            field.Update(day);
            double[] values = field.Values;
            for (int node = 0; node < values.Length; node++)
            {
                double distance = Math.Abs(values[node]) * schedule.StepDays;
                if (!(distance <= MostCellsCrossed * cell(node)))
                {
                    string expected = double.IsFinite(values[node])
                        ? $"that crosses {distance / cell(node):G3} cells in a step, and the limit on sub-steps allows "
                            + $"{MostCellsCrossed}; check its unit, which is per day"
                        : "expected a finite velocity";
                    throw place.Error(
                        $"{name} = {values[node]:G6} on day {day:G6} at {grid.Layout.Describe(node)}: {expected}");
                }
            }
        }
    }

    /// <summary>Drag moves √V f towards rising or falling V.</summary>
    public static void RisingV(FolderGrid grid, Place gridAt)
    {
        Shape shape = grid.Shape;
        for (int i = 0; i < grid.V.Length; i++)
        {
            if (grid.V[i] <= (i % shape.Energies == 0 ? 0 : grid.V[i - 1]))
            {
                throw gridAt.Error(
                    $"at {grid.Layout.Describe(i * shape.Angles)}: expected V to be above 0 and to rise, for the drag");
            }
        }
    }

    /// <summary>The narrower of the gaps beside a node along V.</summary>
    public static double GapInV(FolderGrid grid, int node)
    {
        int i = node / grid.Shape.Angles;
        int j = i % grid.Shape.Energies;
        double below = j > 0 ? grid.V[i] - grid.V[i - 1] : double.PositiveInfinity;
        double above = j < grid.Shape.Energies - 1 ? grid.V[i + 1] - grid.V[i] : double.PositiveInfinity;
        return Math.Min(below, above);
    }
}
