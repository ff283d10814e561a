using Verb.Diffusion.Budget;
using Verb.Diffusion.Positive;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Radial;

/// <summary>
/// Radial diffusion of every line along L, on the radial grid when the problem has one. With a tolerance it takes the
/// positive method's steps, else backward Euler's.
/// </summary>
[Experimental("VerbInternal")]
public sealed class RadialStage<T> : IControlledStage
    where T : unmanaged, IWide<T>
{
    private readonly RadialOperator terms;
    private readonly RadialExchange? exchange;
    private readonly PsdEnvelope? envelope;
    private readonly Shape shape;
    private readonly WorkerPool pool;
    private readonly (IRadialStep<T> Step, WideArray<T> Psd, WideArray<T> Kept)[] workers;
    private readonly Flows[] flows;
    private readonly Action<int, int> advanceTile;
    private readonly int tilesPerSector;
    private double[] psd = [];
    private double days;
    private int misses;

    public RadialStage(RadialOperator terms, RadialExchange? exchange, double? tolerance, WorkerPool pool)
    {
        this.terms = terms;
        this.exchange = exchange;
        shape = terms.Mesh.Shape;
        this.pool = pool;
        advanceTile = AdvanceTile;
        tilesPerSector = (shape.NodesPerShell + RadialTile<T>.Lines - 1) / RadialTile<T>.Lines;
        envelope = tolerance is null ? null : new PsdEnvelope(shape, pool);
        workers = pool.Each(() =>
        {
            var tile = new RadialTile<T>(terms);
            IRadialStep<T> step = tolerance is null
                ? new EulerStep<T>(tile)
                : new PositiveRadialStep<T>(tile, envelope!, tolerance.Value);
            return (step, tile.NewArray(), tile.NewArray());
        });
        flows = new Flows[shape.Sectors * tilesPerSector];
    }

    public int Misses => misses;

    private bool HasTwoGrids => terms.Mesh.Belt is not null;

    public void Update(double day)
    {
        terms.Update(day);
        exchange?.Update(day);
    }

    public void Advance(double[] f, double stepDays)
    {
        Impose(terms.Faces.Lower, 0, f);
        Impose(terms.Faces.Upper, shape.Ls - 1, f);
        psd = exchange?.Psd ?? f;
        days = stepDays;
        exchange?.ToRadial(f);
        envelope?.Measure(psd);

        // With one energy f stays on the radial grid, but the content still counts it in the local grid's volumes.
        CellBudget budget = terms.Budget;
        bool staysOnRadialGrid = HasTwoGrids && exchange is null;
        double before = staysOnRadialGrid ? budget.Content(f) : 0;
        pool.For(flows.Length, advanceTile);
        budget.Take(flows);
        exchange?.ToLocal(f);
        if (staysOnRadialGrid)
        {
            budget.Totals.Add(Flow.Transfer, budget.Content(f) - before);
        }
    }

    public void Forget() { }

    public void Impose(double[] f, double day)
    {
        terms.Faces.Update(day);
        Impose(terms.Faces.Lower, 0, f);
        Impose(terms.Faces.Upper, shape.Ls - 1, f);
    }

    private void Impose(Face face, int l, double[] f)
    {
        for (int sector = 0; sector < shape.Sectors && !face.IsSlope; sector++)
        {
            Span<double> shell = shape.Shell(f, sector * shape.Ls + l);
            face.Values.Read(sector * shape.NodesPerShell, shell).CopyTo(shell);
        }
    }

    private void AdvanceTile(int index, int worker)
    {
        (IRadialStep<T> step, WideArray<T> values, WideArray<T> kept) = workers[worker];
        RadialTile<T> tile = step.Tile;
        tile.Load(index / tilesPerSector, index % tilesPerSector * RadialTile<T>.Lines);
        tile.Read(psd, values);
        (double All, double Below) before = HasTwoGrids ? tile.Content(values, exchange?.Overlap) : default;
        if (!step.Advance(values, days, ref flows[index]))
        {
            Interlocked.Increment(ref misses);
        }

        if (HasTwoGrids)
        {
            // What the radial grid gained below the local one leaves the content. The rest should reach the local grid.
            (double All, double Below) after = tile.Content(values, exchange?.Overlap);
            double gainedBelow = after.Below - before.Below;
            flows[index].Add(Flow.BelowGrid, -gainedBelow);
            flows[index].Add(Flow.Transfer, -(after.All - before.All - gainedBelow));
        }

        if (exchange is not null)
        {
            // An end without a cell keeps nothing: all of it comes from its boundary row.
            step.Split(values, kept, days);
            tile.Write(kept, exchange.Kept);
        }

        tile.Write(values, psd);
    }
}
