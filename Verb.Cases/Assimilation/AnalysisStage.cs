using Verb.Formats.Observations;
using Verb.Simulation;

namespace Verb.Cases.Assimilation;

/// <summary>
/// The Kalman filter on ln f, as a stage. At the end of each step it takes in the observations that the step has
/// completed. Nothing that it keeps depends on a later one.
/// </summary>
internal sealed class AnalysisStage(
    ObservationSet observations,
    ObservationErrors errors,
    ErrorModel model,
    Schedule schedule
) : IAdaptingStage
{
    public const string Name = "analysis";

    /// <summary>Proton events spoil a channel for a few days. One that is wild for longer is believed.</summary>
    public const double LongestWildDays = 5;

    /// <summary>The share of a step or a day by which rounding may move a time.</summary>
    private const double Rounding = 1e-6;

    /// <summary>Samples of one energy in one step that lie as near as this in L share one error.</summary>
    private const double SameShell = 0.1;

    private readonly List<(Innovation Innovation, Sensitivity[] H)> compared = [];

    /// <summary>f after the last step's analysis.</summary>
    private double[] before = [];

    /// <summary>The integral of f since midnight.</summary>
    private double[] sinceMidnight = [];

    /// <summary>For each node of the errors, the day since which its observations have been wild; else NaN.</summary>
    private double[] wildSince = [];

    private double[] increment = [];

    /// <summary>No observation counts after this step.</summary>
    public required int LastStep { get; init; }

    public BeltEstimate Estimate { get; private set; } = null!;

    /// <summary>Those of the last step.</summary>
    public List<Innovation> Innovations { get; } = [];

    /// <summary>Under the names that checkpoints give them.</summary>
    private (string Name, double[] Numbers)[] Kept =>
        [
            ("covariance", Estimate.Filter.Covariance),
            ("bias", Estimate.Bias),
            ("boundary", Estimate.BoundaryCorrection),
            ("f", before),
            ("since midnight", sinceMidnight),
            ("wild since", wildSince),
        ];

    /// <summary>Starts from the problem's initial state, and puts the correction on its outer boundary.</summary>
    public Problem Adapt(Problem problem)
    {
        var grid = new ErrorGrid(problem.Grid!);
        bool isPrescribed = problem is { Radial.Boundaries.Upper.IsSlope: false, Shape.Ls: >= 3 };
        Estimate = new BeltEstimate(grid, model, isPrescribed);
        before = problem.InitialPsd.ToArray();
        sinceMidnight = new double[before.Length];
        increment = new double[Estimate.Filter.Size];
        wildSince = [.. Enumerable.Repeat(double.NaN, grid.Nodes)];
        return isPrescribed ? CorrectedBoundary.On(problem, Estimate) : problem;
    }

    public void Advance(Span<double> psd, double endDay, double stepDays)
    {
        Estimate.Propagate(before, psd, stepDays);
        compared.Clear();
        Innovations.Clear();
        Datum[] due = [.. Due(endDay - stepDays, endDay)];
        CompareDailyMeans(due, psd, endDay, stepDays);
        CompareInstants(due, psd, endDay, stepDays);
        if (compared.Count > 0)
        {
            Analyse(psd);
        }

        psd.CopyTo(before);
    }

    public void Save(IDictionary<string, double[]> numbers)
    {
        foreach ((string name, double[] values) in Kept)
        {
            numbers[name] = [.. values];
        }
    }

    public void Restore(IReadOnlyDictionary<string, double[]> numbers)
    {
        foreach ((string name, double[] values) in Kept)
        {
            if (numbers.GetValueOrDefault(name) is not { } saved || saved.Length != values.Length)
            {
                throw new InvalidDataException(
                    $"the saved state lacks the filter's {values.Length} numbers \"{name}\"");
            }

            saved.CopyTo(values, 0);
        }
    }

    /// <summary>
    /// A program may take other steps than the case's. Then those of the case that end in this one count.
    /// </summary>
    private IEnumerable<Datum> Due(double fromDay, double toDay)
    {
        int StepsBy(double day) => (int)Math.Floor((day - schedule.OriginDay) / schedule.StepDays + Rounding);
        int count = Math.Max(Math.Min(StepsBy(toDay), LastStep) - StepsBy(fromDay), 0);
        return Enumerable.Range(StepsBy(fromDay) + 1, count).SelectMany(observations.At);
    }

    /// <summary>Adds the step to the day's integral, and compares the means of each day that ends in it.</summary>
    private void CompareDailyMeans(Datum[] due, ReadOnlySpan<double> psd, double endDay, double stepDays)
    {
        double startDay = endDay - stepDays;
        double timeOfDayZero = schedule.StartTime?.TimeOfDay.TotalDays ?? 0;
        double midnight = Math.Floor(startDay + timeOfDayZero + Rounding) + 1 - timeOfDayZero;
        double done = 0;
        for (; midnight <= endDay + Rounding; midnight++)
        {
            double share = midnight > endDay - Rounding ? 1 : (midnight - startDay) / stepDays;
            WithinStep.Integrate(before, psd, (done, share), stepDays, sinceMidnight);
            foreach (Datum datum in due.Where(datum => datum.IsDailyMean && Math.Abs(datum.Day - midnight) < 0.5))
            {
                (double flux, Sensitivity[] h) = Estimate.Observe(
                    observations.DetectorOf(datum.Channel),
                    sinceMidnight);
                Compare(datum, flux, h, sharing: 1);
            }

            Array.Clear(sinceMidnight);
            done = share;
        }

        if (done < 1)
        {
            WithinStep.Integrate(before, psd, (done, 1), stepDays, sinceMidnight);
        }
    }

    private void CompareInstants(Datum[] due, ReadOnlySpan<double> psd, double endDay, double stepDays)
    {
        IEnumerable<IGrouping<Channel, Datum>> alike = due.Where(datum => !datum.IsDailyMean)
            .GroupBy(datum => datum.Channel with { L = Math.Round(datum.Channel.L / SameShell), AngleDegrees = null });
        foreach (IGrouping<Channel, Datum> samples in alike)
        {
            int sharing = samples.Count();
            foreach (Datum datum in samples)
            {
                Detector detector = observations.DetectorOf(datum.Channel);
                (double atEnd, Sensitivity[] h) = Estimate.Observe(detector, psd);
                double share = 1 - (endDay - datum.Day) / stepDays;
                Compare(datum, WithinStep.At(detector.Flux(before), atEnd, share), h, sharing);
            }
        }
    }

    /// <summary>Judges an observation. Those <paramref name="sharing"/> one error count as one between them.</summary>
    private void Compare(Datum datum, double background, Sensitivity[] h, int sharing)
    {
        if (!(background > 0) || h is [])
        {
            compared.Add((new Innovation(datum, background, double.NaN, double.NaN, Verdict.Empty), []));
            return;
        }

        double sigma = Math.Sqrt(Estimate.Filter.Variance(h));
        var innovation = new Innovation(datum, background, sigma, errors.SigmaOf(datum, background), Verdict.Used);
        ref double since = ref wildSince[h.MaxBy(entry => entry.Weight).Element];
        if (Math.Abs(innovation.Size) > errors.WildSigmas * innovation.ExpectedSigma)
        {
            since = double.IsNaN(since) ? datum.Day : since;
            bool persists = datum.Day - since > LongestWildDays - Rounding;
            innovation = innovation with { Verdict = persists ? Verdict.Limited : Verdict.Rejected };
        }
        else
        {
            since = double.NaN;
        }

        double inflation = double.IsNaN(datum.StatedError) ? Math.Sqrt(sharing) : 1;
        compared.Add((innovation with { ErrorSigma = inflation * innovation.ErrorSigma }, h));
    }

    private void Analyse(Span<double> psd)
    {
        Array.Clear(increment);
        foreach ((Innovation innovation, Sensitivity[] h) in compared)
        {
            if (innovation.Verdict is Verdict.Used or Verdict.Limited)
            {
                double limit = errors.WildSigmas * innovation.ExpectedSigma;
                double variance = innovation.ErrorSigma * innovation.ErrorSigma;
                Estimate.Filter.Update(h, Math.Clamp(innovation.Size, -limit, limit), variance, increment);
            }
        }

        Estimate.Correct(psd, increment);

        // The day so far was wrong by about as much, and its mean must not ask for the same correction again.
        Estimate.Grid.Multiply(sinceMidnight, increment);
        foreach ((Innovation innovation, Sensitivity[] h) in compared)
        {
            double analysis = innovation.Background * Math.Exp(KalmanFilter.Apply(h, increment));
            Innovations.Add(innovation with { Analysis = analysis });
        }
    }
}
