using Verb.Cases.Belt;
using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Simulation;

namespace Verb.Cases.Forecasting;

/// <summary>
/// Issues each forecast as the run of the last issue passes its time. That run bridges gaps in the drivers with later
/// values. So an issue within a gap goes back to the state before the gap, and crosses it on its own.
/// </summary>
internal sealed class IssueObserver : IObserver
{
    private readonly ForecastPlan plan;
    private readonly BeltCase loaded;
    private readonly Members members;

    /// <summary>For each step of issue that is still to come, the last step of the run that holds for it.</summary>
    private readonly Dictionary<int, int> settledSteps;

    private readonly Dictionary<int, SolverSnapshot> settledStates = [];

    public IssueObserver(ForecastPlan plan, BeltCase loaded)
    {
        this.plan = plan;
        this.loaded = loaded;
        members = new Members(plan, loaded);
        settledSteps = plan.IssueSteps.ToDictionary(
            step => step,
            step =>
                step == loaded.LastKnownStep
                    ? step
                    : plan.StepBy(plan.DriversAt(step).SettledHour(loaded.Input.Drivers.Files.Bridged)));
        FirstStepNeeded = settledSteps.Values.Min();
    }

    /// <summary>The run must begin at this step or before.</summary>
    public int FirstStepNeeded { get; }

    public List<EnsembleDay> Days { get; } = [];

    public void Start(Solver solver) => AfterStep(0, solver);

    public void Resume(Solver solver, SavedState state) => AfterStep(state.Step, solver);

    public void AfterStep(int step, Solver solver)
    {
        if (settledSteps.Remove(step, out int settled))
        {
            DriverEnsemble drivers = plan.DriversAt(step);
            Days.AddRange(
                settled == step ? members.Forecast(step, drivers, loaded, solver) : AcrossGap(step, settled, drivers));
            if (!settledSteps.ContainsValue(settled))
            {
                settledStates.Remove(settled);
            }
        }

        if (settledSteps.ContainsValue(step))
        {
            settledStates[step] = solver.TakeSnapshot();
        }
    }

    public void Save(SavedState state) { }

    public void Finish() { }

    public void Dispose() { }

    private EnsembleDay[] AcrossGap(int issueStep, int settled, DriverEnsemble drivers)
    {
        BeltCase own = plan.Load(issueStep, drivers.Expected(), loaded);
        using var solver = new Solver(own.CreateProblem(plan.Threads), plan.Threads);

        // The initial state itself depends on the drivers at the start.
        if (settled > 0)
        {
            solver.Restore(settledStates[settled]);
        }

        for (int step = settled + 1; step <= issueStep; step++)
        {
            solver.Step(own.Schedule.StepDays, own.Schedule.DayOf(step));
        }

        return [.. members.Forecast(issueStep, drivers, own, solver)];
    }
}
