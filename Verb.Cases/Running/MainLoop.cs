using Verb.Cases.Resuming;
using Verb.Simulation;

namespace Verb.Cases.Running;

/// <summary>Takes the steps of a schedule and shows each to the observers.</summary>
internal static class MainLoop
{
    /// <summary>
    /// Starts, or goes on after the step of <paramref name="saved"/>. False when it was asked to stop before the end.
    /// </summary>
    public static bool Run(
        Solver solver,
        Schedule schedule,
        IObserver[] observers,
        SavedState? saved = null,
        CancellationToken stop = default)
    {
        try
        {
            Array.ForEach(
                observers,
                saved is null ? observer => observer.Start(solver) : observer => observer.Resume(solver, saved));
            for (int step = saved?.Step + 1 ?? schedule.FirstStep; step <= schedule.LastStep; step++)
            {
                if (stop.IsCancellationRequested)
                {
                    Array.ForEach(observers, observer => observer.Interrupt(solver));
                    return false;
                }

                Advance(solver, schedule, step);
                foreach (IObserver observer in observers)
                {
                    observer.AfterStep(step, solver);
                }
            }

            Array.ForEach(observers, observer => observer.Finish());
            return true;
        }
        finally
        {
            Array.ForEach(observers, observer => observer.Dispose());
        }
    }

    private static void Advance(Solver solver, Schedule schedule, int step)
    {
        try
        {
            solver.Step(schedule.StepDays, schedule.DayOf(step));
        }
        catch (SolverException error)
        {
            throw new SolverException($"step {step} of {schedule.LastStep}: {error.Message}");
        }
    }
}
