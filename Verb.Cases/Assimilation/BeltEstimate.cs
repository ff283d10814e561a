using Verb.Formats.Observations;

namespace Verb.Cases.Assimilation;

/// <summary>
/// What observations have taught of one solver's belt, beside f itself: the correction to the outer boundary, the
/// model's bias, and the covariance of the errors of ln f and of that bias. The solver carries the mean of f, and the
/// <see cref="ErrorModel"/> the covariance.
/// </summary>
internal sealed class BeltEstimate
{
    /// <summary>Keeps the logarithm of an empty node finite.</summary>
    private const double LeastPsd = 1e-100;

    private readonly double[] correlation;
    private readonly double[] kept;
    private readonly double[] scratch;

    /// <summary>The first node whose f the boundary prescribes; past the last if it prescribes none.</summary>
    private readonly int firstOnBoundary;

    public BeltEstimate(ErrorGrid grid, ErrorModel model, bool outerShellIsPrescribed)
    {
        Grid = grid;
        Model = model;
        correlation = model.Correlation(grid);
        kept = new double[grid.Nodes];
        scratch = new double[grid.Nodes];
        firstOnBoundary = grid.Nodes - (outerShellIsPrescribed ? grid.Energies : 0);
        Bias = new double[grid.Nodes];
        BoundaryCorrection = new double[grid.Nodes];
        Filter = new KalmanFilter(2 * grid.Nodes);
        Array.Fill(scratch, model.InitialSigma);
        Filter.AddNoise(0, scratch, correlation);
        Array.Fill(scratch, model.BiasSigma);
        Filter.AddNoise(grid.Nodes, scratch, correlation);
    }

    public ErrorGrid Grid { get; }

    public ErrorModel Model { get; }

    /// <summary>Its state is the error of ln f at each node, and then the error of <see cref="Bias"/>.</summary>
    public KalmanFilter Filter { get; }

    /// <summary>How far the real ln f lies above that of the model left to itself, in the long run.</summary>
    public double[] Bias { get; }

    /// <summary>What is added to ln f of the case's outer boundary; zero at the nodes inside it.</summary>
    public double[] BoundaryCorrection { get; }

    /// <summary>Follows a step of the model, and moves f the step's share of the way towards the bias.</summary>
    /// <param name="before">f at the start of the step.</param>
    /// <param name="psd">f at its end.</param>
    /// <param name="stepDays">Its length.</param>
    public void Propagate(ReadOnlySpan<double> before, Span<double> psd, double stepDays)
    {
        double biasKept = Math.Exp(-stepDays / Model.BiasDays);
        for (int node = 0; node < kept.Length; node++)
        {
            int nearest = Grid.NearestBeltNodes[node];
            double change = Math.Log(Math.Max(psd[nearest], LeastPsd) / Math.Max(before[nearest], LeastPsd));
            kept[node] = Model.Kept(change, stepDays);

            // Inside, the solver forgets a correction by itself. On the boundary that is done here.
            scratch[node] = (1 - kept[node]) * (Bias[node] - BoundaryCorrection[node]);
            Bias[node] *= biasKept;
        }

        Shift(psd, scratch);
        Filter.Relax(kept, biasKept);

        // As much noise comes in as was forgotten, so that without observations the spreads tend to the model's.
        for (int node = 0; node < kept.Length; node++)
        {
            scratch[node] = Model.Sigma * Math.Sqrt(1 - kept[node] * kept[node]);
        }

        Filter.AddNoise(0, scratch, correlation);
        Array.Fill(scratch, Model.BiasSigma * Math.Sqrt(1 - biasKept * biasKept));
        Filter.AddNoise(Grid.Nodes, scratch, correlation);
    }

    /// <summary>Adds the filter's increment to ln f, to the boundary and to the bias.</summary>
    public void Correct(Span<double> psd, ReadOnlySpan<double> increment)
    {
        Shift(psd, increment);
        for (int node = 0; node < Bias.Length; node++)
        {
            Bias[node] += increment[Grid.Nodes + node];
        }
    }

    /// <summary>A detector's flux, and how its logarithm changes with the error at each node.</summary>
    public (double Flux, Sensitivity[] H) Observe(Detector detector, ReadOnlySpan<double> psd)
    {
        Array.Clear(scratch);
        double flux = detector.Flux(
            psd,
            (beltNode, share) =>
            {
                foreach ((int node, double weight) in Grid.Around(beltNode))
                {
                    scratch[node] += share * weight;
                }
            });
        IEnumerable<int> felt = Enumerable.Range(0, scratch.Length).Where(node => scratch[node] != 0);
        return (flux, [.. felt.Select(node => new Sensitivity(node, scratch[node]))]);
    }

    /// <summary>The standard deviation of ln f at a node.</summary>
    public double SigmaAt(int node) => Math.Sqrt(Filter.Variance([new Sensitivity(node, 1)]));

    /// <summary>Takes over what another estimate knows of the outer shell, which is this one's whole grid.</summary>
    public void CopyOuterShellOf(BeltEstimate whole)
    {
        int nodes = Grid.Nodes;
        whole.Bias.AsSpan(^nodes).CopyTo(Bias);
        whole.BoundaryCorrection.AsSpan(^nodes).CopyTo(BoundaryCorrection);
        int InWhole(int element) => (element / nodes + 1) * whole.Grid.Nodes - nodes + element % nodes;
        for (int pair = 0; pair < Filter.Covariance.Length; pair++)
        {
            (int a, int b) = Math.DivRem(pair, Filter.Size);
            Filter.Covariance[pair] = whole.Filter.Covariance[InWhole(a) * whole.Filter.Size + InWhole(b)];
        }
    }

    private void Shift(Span<double> psd, ReadOnlySpan<double> logFactors)
    {
        Grid.Multiply(psd, logFactors);
        for (int node = firstOnBoundary; node < BoundaryCorrection.Length; node++)
        {
            BoundaryCorrection[node] += logFactors[node];
        }
    }
}
