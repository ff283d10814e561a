using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>Reports the share of the steps that is done.</summary>
internal sealed class ProgressObserver(Schedule schedule, ProgressReport progress) : IObserver
{
    private const string Task = "Running";

    public void Start(Solver solver) => progress(Task, 0);

    public void Resume(Solver solver, SavedState state) => progress(Task, Share(state.Step));

    public void AfterStep(int step, Solver solver) => progress(Task, Share(step));

    public void Save(SavedState state) { }

    public void Finish() => progress(Task, 1);

    public void Dispose() { }

    private double Share(int step) => (step - schedule.FirstStep + 1.0) / Math.Max(schedule.Steps, 1);
}
