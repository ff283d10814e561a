using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Waves;
using Verb.Grid;

namespace Verb.Cases.Waves;

/// <summary>
/// Rates from a table on its own grid. Interpolation is linear in L, log energy and angle, which keeps the tensor
/// positive. A table of one L applies to every L; elsewhere outside the table the rates are zero.
/// </summary>
internal sealed class TabulatedRates : IWaveRates
{
    /// <summary>
    /// How far outside the table a node may lie, in L, log energy or radians, for the rounding of printed coordinates.
    /// </summary>
    private const double Slack = 1e-4;

    private readonly WaveTable table;
    private readonly IniEntry name;
    private readonly ILogger log;
    private readonly double[] ls;

    public TabulatedRates(Settings settings, InputFolder folder)
    {
        name = settings.Get(WaveKeys.Filename);
        log = folder.Log;
        foreach (IniEntry unused in WaveKeys.OfModel.Where(settings.Has).Select(settings.Entry))
        {
            log.LogWarning(
                "{Place}: {Key} is ignored, since the coefficients come from the table {Table}",
                unused.Place,
                unused.Key,
                name.Value);
        }

        Coefficient? only = settings.Has(WaveKeys.DxxType) ? settings.Get(WaveKeys.DxxType).Coefficient : null;
        table = WaveTableReader.Read(folder.Find(name.Value, name.Place), only, log);
        ls = Array.ConvertAll(table.Shells, shell => shell.L);
    }

    public bool Has(Coefficient coefficient) =>
        coefficient switch
        {
            Coefficient.Daa => table.Daa is not null,
            Coefficient.Dpa => table.Dpa is not null,
            Coefficient.Dpp => table.Dpp is not null,
            _ => throw new UnreachableException(),
        };

    public double Growth(double kp) => 1;

    public void CheckCovers(TableShell[] shells)
    {
        int covered = 0;
        int nodes = TableShell.ShapeOf(shells).Nodes;
        foreach (TableShell shell in shells)
        {
            if (Neighbours(shell) is [var first, ..])
            {
                covered += first.Energies.Count(node => node.Inside) * first.Angles.Count(node => node.Inside);
            }
        }

        if (covered < nodes)
        {
            TableShell last = table.Shells[^1];
            string reach =
                $"L {ls[0]:G4} to {ls[^1]:G4}; at the last, {last.EnergiesMeV[0]:G4} to {last.EnergiesMeV[^1]:G4} MeV "
                    + "and "
                + $"{double.RadiansToDegrees(last.AnglesRadians[0]):G4} to "
                + $"{double.RadiansToDegrees(last.AnglesRadians[^1]):G4} degrees";
            log.LogWarning(
                "{Place}: {Outside} of {Nodes} nodes lie outside the table {Table} ({Reach}); the coefficients are "
                    + "zero there",
                name.Place,
                nodes - covered,
                nodes,
                name.Value,
                reach);
        }
    }

    public IReadOnlyList<RatesShare> On(
        TableShell[] shells,
        double minKp,
        double maxKp,
        int threads,
        Action<double>? progress)
    {
        Neighbour[][] neighbours = Array.ConvertAll(shells, Neighbours);
        Shape shape = TableShell.ShapeOf(shells);
        double[]? Field(double[]? values) => values is null ? null : Interpolate(values, shape, neighbours);
        return [new RatesShare(new WaveTable(shells, Field(table.Daa), Field(table.Dpa), Field(table.Dpp)), _ => 1)];
    }

    /// <summary>
    /// Where each wanted node lies along an axis. The table's reach between two of its shells is that of
    /// <paramref name="axis"/> and <paramref name="other"/> blended.
    /// </summary>
    private static Bracket[] Brackets(double[] wanted, double[] axis, double[] other, double weight)
    {
        double min = double.Lerp(other[0], axis[0], weight) - Slack;
        double max = double.Lerp(other[^1], axis[^1], weight) + Slack;
        return Array.ConvertAll(
            wanted,
            x =>
            {
                (int below, double share) = Axis.Locate(axis, x);
                return new Bracket(below, Math.Min(below + 1, axis.Length - 1), share, x >= min && x <= max);
            });
    }

    private static double[] LogEnergies(TableShell shell) => Array.ConvertAll(shell.EnergiesMeV, Math.Log);

    private Neighbour[] Neighbours(TableShell shell)
    {
        Neighbour At(int index, int other, double weight) =>
            new(
                index,
                weight,
                Brackets(
                    LogEnergies(shell),
                    LogEnergies(table.Shells[index]),
                    LogEnergies(table.Shells[other]),
                    weight),
                Brackets(
                    shell.AnglesRadians,
                    table.Shells[index].AnglesRadians,
                    table.Shells[other].AnglesRadians,
                    weight));

        (int below, double share) = Axis.Locate(ls, shell.L);
        int nearest = share > 0.5 ? below + 1 : below;
        return ls.Length == 1 || Math.Abs(shell.L - ls[nearest]) <= Slack ? [At(nearest, nearest, 1)]
            : shell.L > ls[0] && shell.L < ls[^1] ? [At(below, below + 1, 1 - share), At(below + 1, below, share)]
            : [];
    }

    private double[] Interpolate(double[] values, Shape shape, Neighbour[][] neighbours)
    {
        double[] field = new double[shape.Nodes];
        Shape from = table.Shape;
        for (int l = 0; l < shape.Ls; l++)
        {
            foreach ((int shell, double weight, Bracket[] energies, Bracket[] angles) in neighbours[l])
            {
                for (int j = 0; j < energies.Length; j++)
                {
                    int low = from.Index(shell, energies[j].Below, 0);
                    int high = from.Index(shell, energies[j].Above, 0);
                    for (int k = 0; energies[j].Inside && k < angles.Length; k++)
                    {
                        (int below, int above, double share, bool inside) = angles[k];
                        double value = double.Lerp(
                            double.Lerp(values[low + below], values[low + above], share),
                            double.Lerp(values[high + below], values[high + above], share),
                            energies[j].Share);
                        field[shape.Index(l, j, k)] += inside ? weight * value : 0;
                    }
                }
            }
        }

        return field;
    }

    private readonly record struct Bracket(int Below, int Above, double Share, bool Inside);

    private sealed record Neighbour(int Shell, double Weight, Bracket[] Energies, Bracket[] Angles);
}
