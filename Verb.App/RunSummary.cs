using Verb.Cases;
using Verb.Formats.Stored;
using Verb.Simulation;

namespace Verb.App;

/// <summary>How a run changed the belt, from its first and its last state in memory.</summary>
internal static class RunSummary
{
    public static IEnumerable<string> Of(Solver solver, Schedule schedule)
    {
        string When(double day) =>
            schedule.StartTime is { Year: < 9000 } start && day < 1e5
                ? RunDescription.Iso(start.AddDays(day))
                : $"day {day:G6}";
        List<string> lines = [$"From {When(schedule.StartDay)} to {When(solver.Day)}:"];
        if (solver.Problem.Grid is { Shape.Energies: > 1 } belt)
        {
            StoredGrid grid = StoredGrid.Of(belt);
            double mev = grid.TypicalEnergyMeV;
            double degrees = grid.TypicalAngleDegrees;
            lines.Add(
                $"  Peak flux at {mev:G3} MeV and {degrees:G3} degrees, per cm2 s sr keV: "
                    + $"{Peak(grid, mev, degrees, solver.Problem.InitialPsd)}, then "
                    + $"{Peak(grid, mev, degrees, solver.State)}");
        }
        else
        {
            lines.Add($"  Highest PSD: {Highest(solver.Problem.InitialPsd):G3}, then {Highest(solver.State):G3}");
        }

        ParticleBudget budget = solver.MeasureBudget();
        if (budget.InitialContent > 0)
        {
            lines.Add(
                $"  Electrons on the grid: {budget.Content / budget.InitialContent:G3} times as "
                    + "many; budget.dat says why");
        }

        return lines;
    }

    private static double Highest(ReadOnlySpan<double> psd)
    {
        double highest = double.NegativeInfinity;
        foreach (double value in psd)
        {
            highest = value > highest ? value : highest;
        }

        return highest;
    }

    private static string Peak(StoredGrid grid, double mev, double degrees, ReadOnlySpan<double> psd)
    {
        double highest = 0;
        double where = 0;
        foreach (double l in grid.L)
        {
            double flux = grid.At(l, mev, degrees).Flux(psd);
            if (flux > highest)
            {
                highest = flux;
                where = l;
            }
        }

        return highest > 0 ? $"{highest:G3} at L = {where:G3}" : "0";
    }
}
