using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Waves.Models;
using Verb.Waves.Scattering;

namespace Verb.Cases.Waves;

/// <summary>Rates computed from a wave model at the very nodes that are asked for, and cached.</summary>
internal sealed class ModelledRates(Settings settings, InputFolder folder, CoefficientCache cache) : IWaveRates
{
    private const double TypicalL = 4.5;

    private readonly WaveModel model = WaveModelReader.Read(settings, folder);
    private readonly double referenceKp = settings.Get(WaveKeys.ReferenceKp);

    /// <summary>
    /// Fills a table's three fields. Each line of energies is computed alone, so threads change nothing.
    /// </summary>
    public static double[][] Compute(
        WaveModel model,
        double kp,
        TableShell[] shells,
        int threads,
        Action<double>? progress)
    {
        Shape shape = TableShell.ShapeOf(shells);
        double[][] fields = [new double[shape.Nodes], new double[shape.Nodes], new double[shape.Nodes]];
        int lines = shape.Ls * shape.Angles;
        int done = 0;
        var average = new BounceAverage(model);
        var gate = new Lock();
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, lines), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = threads },
            line =>
            {
                (int l, int k) = Math.DivRem(line, shape.Angles);
                Rates[] rates = average.Compute(kp, shells[l].L, shells[l].AnglesRadians[k], shells[l].EnergiesMeV);
                for (int j = 0; j < rates.Length; j++)
                {
                    int node = shape.Index(l, j, k);
                    (fields[0][node], fields[1][node], fields[2][node]) = rates[j];
                }

                lock (gate)
                {
                    progress?.Invoke((double)++done / lines);
                }
            });
        return fields;
    }

    public bool Has(Coefficient coefficient) => true;

    /// <summary>
    /// The growth of the power in the middle of the waves, which is its growth everywhere when Kp separates.
    /// </summary>
    public double Growth(double kp)
    {
        double latitude =
            (model.MinLatitudeDegrees + Math.Min(model.MaxLatitudeDegrees, model.Power.LatitudeCapDegrees)) / 2;
        return Math.Pow(
            10,
            model.Power.Log10(kp, TypicalL, latitude) - model.Power.Log10(referenceKp, TypicalL, latitude));
    }

    public void CheckCovers(TableShell[] shells) =>
        WaveModelCheck.OnShells(model, settings, Array.ConvertAll(shells, shell => shell.L), folder.Log);

    public IReadOnlyList<RatesShare> On(
        TableShell[] shells,
        double minKp,
        double maxKp,
        int threads,
        Action<double>? progress)
    {
        double[] kps = KpNodes(Math.Min(minKp, model.Power.KpCap), Math.Min(maxKp, model.Power.KpCap));
        var shares = new RatesShare[kps.Length];
        for (int i = 0; i < kps.Length; i++)
        {
            int node = i;
            double growth = Growth(kps[node]);
            WaveTable table = Table(kps[node], shells, threads, done => progress?.Invoke((node + done) / kps.Length));
            shares[node] = new RatesShare(table, kp => Hat(kps, node, kp) / growth);
        }

        return shares;
    }

    private static double Hat(double[] nodes, int node, double kp)
    {
        (int below, double share) = Axis.Locate(nodes, kp);
        return node == below ? 1 - share
            : node == below + 1 ? share
            : 0;
    }

    /// <summary>
    /// One table serves when Kp separates or is constant. Otherwise there is one at each whole Kp, which other runs can
    /// share.
    /// </summary>
    private double[] KpNodes(double min, double max) =>
        model.Power.KpSeparates ? [referenceKp]
        : min == max ? [min]
        : Axis.Linear(Math.Floor(min), Math.Ceiling(max), (int)(Math.Ceiling(max) - Math.Floor(min)) + 1);

    private WaveTable Table(double kp, TableShell[] shells, int threads, Action<double> progress)
    {
        Shape shape = TableShell.ShapeOf(shells);
        bool told = false;
        void Waiting(TimeSpan waited)
        {
            // A report of progress is a chance to stop.
            progress(0);
            if (!told && waited.TotalSeconds > 1)
            {
                told = true;
                folder.Log.LogInformation(
                    "{Place}: waiting for another run that computes the same coefficients",
                    new Place(settings.Path));
            }
        }

        double[][] fields = cache.Get(
            $"revision {BounceAverage.Revision}, Kp {kp}, {model}",
            shells,
            () =>
            {
                folder.Log.LogInformation(
                    "{Place}: computing the coefficients on {Shape} nodes",
                    new Place(settings.Path),
                    shape);
                return Compute(model, kp, shells, threads, progress);
            },
            Waiting);
        return new WaveTable(shells, fields[0], fields[1], fields[2]);
    }
}
