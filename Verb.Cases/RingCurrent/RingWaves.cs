using Verb.Boundary;
using Verb.Cases.Running;
using Verb.Cases.Waves;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Verb4D;
using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Waves.Plasmapause;

namespace Verb.Cases.RingCurrent;

/// <summary>
/// The waves of a ring-current case, as diffusion in V and K within each wave's sector of local time.
/// </summary>
internal sealed class RingWaves
{
    private const double HoursPerTurn = 24;

    private readonly RingGrid grid;
    private readonly TimeSeries kp;
    private readonly bool mixedTerms;

    /// <summary>The energies of a V differ from one K to the next, so each R and K is a shell of its own.</summary>
    private readonly TableShell[] lines;

    /// <summary>Reads and checks the wave files, and computes nothing.</summary>
    public RingWaves(Settings settings, InputFolder folder, RingGrid grid, TimeSeries kp, bool needed)
    {
        this.grid = grid;
        this.kp = kp;
        mixedTerms = settings.Get(RingCurrentKeys.MixedTerms);
        Overrides = new WaveOverrides(settings, folder.Log);
        lines = [.. Enumerable.Range(0, grid.Shape.Ls * grid.Shape.Angles).Select(LineOf)];
        if (!needed)
        {
            return;
        }

        IEnumerable<string> paths = settings.All(LocalKeys.Wave).Select(folder.Find);
        Sources = [.. paths.Select(path => WaveSource.Read(path, folder, Overrides.For(path)))];
        Overrides.RequireAllMet();
        Key[] ofBelts = [.. WaveKeys.Response.All, WaveKeys.SwitchIndex, WaveKeys.SwitchMin, WaveKeys.SwitchMax];
        foreach (WaveSource wave in Sources)
        {
            if (Array.Find(ofBelts, wave.Settings.Has) is { } key)
            {
                throw wave
                    .Settings.Entry(key)
                    .Error("a ring-current case follows Kp alone: expected no slope or switch");
            }

            wave.CheckCovers(lines);
        }
    }

    public WaveSource[] Sources { get; } = [];

    public WaveOverrides Overrides { get; }

    /// <summary>DVV, DVK and DKK of one set of rates Dαα, Dpα/p and Dpp/p², by the chain rule.</summary>
    public static (double Dvv, double Dvk, double Dkk) InInvariants(RingNode node, double daa, double dpa, double dpp)
    {
        (double sine, double cosine) = Math.SinCos(node.AngleRadians);
        double kByAngle = -2 * node.R * Math.Sqrt(Dipole.FieldGauss(node.R)) * Dipole.T(sine) * cosine / (sine * sine);
        double vByLogP = 2 * node.V;
        double vByAngle = 2 * node.V * (cosine / sine + kByAngle / (node.K + RingNode.KOffset));
        double dvv = vByLogP * vByLogP * dpp + 2 * vByLogP * vByAngle * dpa + vByAngle * vByAngle * daa;
        return (Math.Max(dvv, 0), kByAngle * (vByLogP * dpa + vByAngle * daa), kByAngle * kByAngle * daa);
    }

    /// <summary>The sums over the waves: DVV, DVK and DKK.</summary>
    public UpdatableMatrix[] Coefficients(Schedule schedule, int threads, ProgressReport progress)
    {
        List<MatrixTerm>[] sums =
        [
            [],
            [],
            [],
        ];
        (double minKp, double maxKp) = kp.Range(schedule.StartDay, schedule.EndDay);
        foreach (WaveSource wave in Sources)
        {
            string task = $"Coefficients of {wave.Label}";
            Dictionary<double, double> bySector = grid.P.ToDictionary(p => p, p => SectorFactor(wave.Settings, p));
            foreach (RatesShare rates in wave.OnShells(lines, minKp, maxKp, threads, share => progress(task, share)))
            {
                double[][] sector = InInvariants(rates.Table);
                double Scale(double day) => day > wave.StartDay && day <= wave.EndDay ? rates.Share(kp.At(day)) : 0;
                foreach (int i in mixedTerms ? [0, 1, 2] : (int[])[0, 2])
                {
                    double[] values = grid.Field((p, node) => bySector[p] * sector[i][node]);
                    sums[i].Add(InRegion(new MatrixTerm(new FixedData(values), Scale), wave.Region));
                }
            }
        }

        return Array.ConvertAll(sums, terms => new UpdatableMatrix(grid.Shape.Nodes, terms));
    }

    /// <summary>
    /// The wave's strength in the cell around P over its mean along a drift, which the rates already are. The mean of
    /// this over the sectors is 1.
    /// </summary>
    private double SectorFactor(Settings wave, double p)
    {
        double width = Math.Tau * wave.Get(WaveKeys.MltShare);
        if (!wave.Has(WaveKeys.MltCentre) || width == 0)
        {
            return 1;
        }

        double cell = grid.P[1];
        double distance = Math.Abs(
            Math.IEEERemainder(p - Math.Tau * wave.Get(WaveKeys.MltCentre) / HoursPerTurn, Math.Tau));
        double Overlap(double apart) => Math.Clamp((width + cell) / 2 - apart, 0, Math.Min(width, cell));
        return (Overlap(distance) + Overlap(Math.Tau - distance)) / cell * Math.Tau / width;
    }

    private MatrixTerm InRegion(MatrixTerm term, WaveRegion region)
    {
        PlasmapauseModel model = PlasmapauseModel.CarpenterAnderson;
        bool IsInside(double day, double r) => r < model.L(kp.Range(day - model.MemoryDays, day).Highest);
        return region == WaveRegion.Everywhere
            ? term
            : term.Weighted(grid.ROfShell, (day, r) => IsInside(day, r) == (region == WaveRegion.Inside) ? 1 : 0);
    }

    private double[][] InInvariants(WaveTable table)
    {
        Shape shape = grid.Shape;
        double[][] sector = [.. Enumerable.Range(0, 3).Select(_ => new double[grid.Nodes.Length])];
        for (int node = 0; node < grid.Nodes.Length; node++)
        {
            int line = node / shape.NodesPerShell * shape.Angles + node % shape.Angles;
            int at = line * shape.Energies + node / shape.Angles % shape.Energies;
            double daa = table.Daa?[at] ?? 0;
            double dpp = table.Dpp?[at] ?? 0;
            (double dvv, double dvk, double dkk) = InInvariants(grid.Nodes[node], daa, table.Dpa?[at] ?? 0, dpp);

            // Without mixed terms, scattering in angle keeps V, and only that in momentum changes it.
            sector[0][node] = mixedTerms ? dvv : InInvariants(grid.Nodes[node], 0, 0, dpp).Dvv;
            sector[1][node] = mixedTerms ? dvk : 0;
            sector[2][node] = dkk;
        }

        return sector;
    }

    private TableShell LineOf(int line)
    {
        Shape shape = grid.Shape;
        (int shell, int k) = Math.DivRem(line, shape.Angles);
        RingNode[] nodes = [.. Enumerable.Range(0, shape.Energies).Select(j => grid.Nodes[shape.Index(shell, j, k)])];
        return new TableShell(nodes[0].R, Array.ConvertAll(nodes, node => node.EnergyMeV), [nodes[0].AngleRadians]);
    }
}
