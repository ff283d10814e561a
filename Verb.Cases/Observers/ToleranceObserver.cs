using Microsoft.Extensions.Logging;
using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>
/// Says so when the positive method's sub-steps fail to converge: at the first such step, and in a count at the end.
/// </summary>
internal sealed class ToleranceObserver(ILogger log) : IObserver
{
    private const string SavedName = "unconverged steps";

    private int misses;
    private int steps;

    public void Start(Solver solver) => misses = solver.Misses;

    public void Resume(Solver solver, SavedState state)
    {
        misses = solver.Misses;
        steps = (int)state.Get(SavedName, 1)[0];
    }

    public void AfterStep(int step, Solver solver)
    {
        if (solver.Misses > misses && steps++ == 0)
        {
            log.LogWarning(
                "step {Step}, day {Day:G6}: the sub-steps did not converge to the tolerance of {Tolerance}. "
                    + "f is still positive and conserved, but less accurate; a shorter time step allows more and "
                    + "shorter sub-steps",
                step,
                solver.Day,
                solver.Problem.Tolerance);
        }

        misses = solver.Misses;
    }

    public void Save(SavedState state) => state.Set(SavedName, steps);

    public void Finish()
    {
        if (steps > 1)
        {
            log.LogWarning("the sub-steps did not converge in {Steps} steps in all", steps);
        }
    }

    public void Dispose() { }
}
