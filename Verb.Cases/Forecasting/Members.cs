using Verb.Boundary;
using Verb.Cases.Assimilation;
using Verb.Cases.Belt;
using Verb.Cases.Belt.Driving;
using Verb.Formats.Observations;
using Verb.Simulation;

namespace Verb.Cases.Forecasting;

/// <summary>
/// Carries the state at a time of issue through each member's drivers. Where the geostationary orbit is a reservoir on
/// the outer shell, its flux owes nothing to the belt inside, and a member steps that shell alone.
/// </summary>
internal sealed class Members
{
    /// <summary>A member of the whole belt costs a few hundred times one of the boundary.</summary>
    private const int OfBoundary = 48;
    private const int OfWholeBelt = 16;

    /// <summary>The observed drivers that a member of the boundary is given; no model looks further back.</summary>
    private const int HoursOfHistory = 96;

    private const double LeastFlux = 1e-21;

    private readonly ForecastPlan plan;
    private readonly Detector[] detectors;

    /// <summary>Null when members are whole belts.</summary>
    private readonly BeltEstimate? ofOuterShell;

    public Members(ForecastPlan plan, BeltCase loaded)
    {
        this.plan = plan;
        var grid = new ErrorGrid(loaded.Input.Grid);
        bool isAtOrbit = Math.Abs(grid.L[^1] - ObservationSet.GeostationaryL) < 1e-6;
        if (isAtOrbit && loaded is { Input.Reservoir: not null, Shape.Ls: >= 3 } && loaded.HasRadialDiffusion)
        {
            grid = grid.OuterShell();
            ofOuterShell = new BeltEstimate(grid, ErrorModel.Read(loaded.Settings), outerShellIsPrescribed: true);
        }

        detectors = Array.ConvertAll(Channels, channel => new Detector(grid.Belt, channel));
    }

    /// <summary>Those of GOES.</summary>
    public static Channel[] Channels { get; } =
    [
        new(ObservationSet.GeostationaryL, 0.8, IsIntegral: true),
        new(ObservationSet.GeostationaryL, 2, IsIntegral: true),
    ];

    /// <summary>The forecast for each day after an issue.</summary>
    /// <param name="issueStep">The step that ends at the issue.</param>
    /// <param name="drivers">How the drivers may go on.</param>
    /// <param name="loaded">A case whose drivers up to then are those known at the issue.</param>
    /// <param name="solver">Its solver, at the issue. It is left as it is.</param>
    public IEnumerable<EnsembleDay> Forecast(int issueStep, DriverEnsemble drivers, BeltCase loaded, Solver solver)
    {
        MemberFlux[][][] members;
        if (ofOuterShell is null)
        {
            SolverSnapshot state = solver.TakeSnapshot();
            IEnumerable<IndexSet> all = drivers.Members(drivers.HasMembers ? OfWholeBelt : 1);
            members = [.. all.Select(indices => WholeBelt(plan.Load(issueStep, indices, loaded), state))];
        }
        else
        {
            int count = Math.Max(OfBoundary, drivers.GivenMembers);
            IEnumerable<IndexSet> all = drivers.Members(count, plan.HourOf(issueStep) - HoursOfHistory);
            Func<BeltInput, BoundaryCondition> reservoirOf = loaded.Input.Reservoir!.ContinuedFrom(solver.Day);
            members =
            [
                .. all.Select(indices => InputAfter(issueStep, indices, loaded.Input))
                    .Select(input => OuterShell(input, reservoirOf(input), solver)),
            ];
        }

        return Enumerable
            .Range(0, plan.Days)
            .Select(day =>
            {
                MemberFlux[] Of(int channel) => Array.ConvertAll(members, member => member[day][channel]);
                return new EnsembleDay(plan.TimeOf(issueStep), day + 1, Of(0), Of(1));
            });
    }

    private MemberFlux[][] WholeBelt(BeltCase member, SolverSnapshot state)
    {
        using var solver = new Solver(member.CreateProblem(plan.Threads), plan.Threads);
        solver.Restore(state);
        Schedule schedule = member.Schedule;
        return DailyMeans(
            solver.Added<AnalysisStage>()!.Estimate,
            state.Psd,
            (taken, _, psd) =>
            {
                solver.Step(schedule.StepDays, schedule.DayOf(member.LastKnownStep + taken));
                solver.State.CopyTo(psd);
            });
    }

    /// <summary>The input of a run that begins at the issue.</summary>
    private BeltInput InputAfter(int issueStep, IndexSet indices, BeltInput past)
    {
        var schedule = new Schedule(past.Schedule.StepDays, plan.Days * plan.StepsPerDay, 1, firstStep: issueStep + 1)
        {
            StartTime = past.Schedule.StartTime,
        };
        return new BeltInput(past.Settings, plan.SilentFolder(), schedule, past.Grid, indices);
    }

    private MemberFlux[][] OuterShell(BeltInput input, BoundaryCondition reservoir, Solver solver)
    {
        Schedule schedule = input.Schedule;
        double[] start = solver.State[^input.Shape.NodesPerShell..].ToArray();
        UpdatableMatrix given = reservoir.Times(OuterFactor.Read(input, reservoir, [])).On(start);
        BeltEstimate estimate = ofOuterShell!;
        estimate.CopyOuterShellOf(solver.Added<AnalysisStage>()!.Estimate);
        IDataCursor boundary = new CorrectedBoundary(given, estimate).Open();
        return DailyMeans(
            estimate,
            start,
            (taken, before, psd) =>
            {
                boundary.Update(schedule.DayOf(schedule.FirstStep - 1 + taken));
                boundary.Values.CopyTo(psd, 0);
                estimate.Propagate(before, psd, schedule.StepDays);
            });
    }

    /// <summary>For each day and channel. <paramref name="step"/>(n, before, after) takes the n-th step.</summary>
    private MemberFlux[][] DailyMeans(
        BeltEstimate estimate,
        ReadOnlySpan<double> start,
        Action<int, double[], double[]> step)
    {
        double[] before = start.ToArray();
        double[] after = new double[before.Length];
        var days = new MemberFlux[plan.Days][];
        for (int day = 0; day < days.Length; day++)
        {
            double[] mean = new double[before.Length];
            for (int ofDay = 1; ofDay <= plan.StepsPerDay; ofDay++)
            {
                step(day * plan.StepsPerDay + ofDay, before, after);
                WithinStep.Integrate(before, after, (0, 1), 1.0 / plan.StepsPerDay, mean);
                after.CopyTo(before, 0);
            }

            days[day] = Array.ConvertAll(
                detectors,
                detector =>
                {
                    (double flux, Sensitivity[] h) = estimate.Observe(detector, mean);
                    double sigma = h is [] ? estimate.Model.Sigma : Math.Sqrt(estimate.Filter.Variance(h));
                    return new MemberFlux(Math.Log(Math.Max(flux, LeastFlux)), sigma);
                });
        }

        return days;
    }
}
