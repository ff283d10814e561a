using Verb.Diffusion;
using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;
using Verb.Simulation.Stepping;

namespace Verb.Simulation;

/// <summary>Advances a problem step by step. The result is the same to the bit for any number of threads.</summary>
public sealed class Solver : IDisposable
{
    private readonly double[] psd;
    private readonly Crew crew;
    private readonly Stages stages;
    private readonly BlowUpGuard guard;
    private bool lent = true;

    /// <summary>Prepares a problem, whose matrices this solver then owns: two solvers cannot share them.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="threads">How many threads to use; all cores when 0.</param>
    public Solver(Problem problem, int threads = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(threads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(problem.Tolerance);
        Problem = problem;
        Day = problem.StartDay;
        psd = [.. problem.InitialPsd];
        crew = new Crew(threads == 0 ? Environment.ProcessorCount : threads);
        try
        {
            stages = new Stages(problem, crew);
        }
        catch
        {
            crew.Dispose();
            throw;
        }

        InitialContent = stages.Ledger.Content(psd);
        guard = new BlowUpGuard(problem, stages.Inputs);
    }

    /// <summary>The time of <see cref="Psd"/>.</summary>
    public double Day { get; private set; }

    /// <summary>
    /// The phase space density on the local grid, to read or change between steps. Ask for it anew after each step.
    /// </summary>
    public Span<double> Psd
    {
        get
        {
            lent = true;
            return psd;
        }
    }

    internal Problem Problem { get; }

    /// <summary>The electrons in the problem's initial PSD.</summary>
    internal double InitialContent { get; private set; }

    internal Ledger Ledger => stages.Ledger;

    /// <summary>How often so far the positive method's shortest sub-step still missed the tolerance.</summary>
    internal int Misses => stages.Positive?.Misses ?? 0;

    /// <summary>f, for an observer that only reads it.</summary>
    internal ReadOnlySpan<double> State => psd;

    /// <summary>Takes one step.</summary>
    /// <exception cref="SolverException">f is no longer a number, or has blown up.</exception>
    public void Step(double stepDays) => Step(stepDays, Day + stepDays);

    /// <summary>Ends the solver's threads.</summary>
    public void Dispose() => crew.Dispose();

    /// <summary>The solver's state under the names that checkpoints give it.</summary>
    internal void Save(Action<string, double[]> set)
    {
        set("f", psd);
        set("solver", [Day, InitialContent, guard.Supplied]);
        set("flows", [.. Ledger.Totals]);
    }

    /// <summary>
    /// Goes on from a checkpoint. Nothing else outlasts a step: factors and coefficients depend on the day alone.
    /// </summary>
    internal void Restore(Func<string, int, double[]> get)
    {
        get("f", psd.Length).CopyTo(psd, 0);
        double[] scalars = get("solver", 3);
        Day = scalars[0];
        InitialContent = scalars[1];
        guard.Supplied = scalars[2];
        get("flows", Flows.Count).CopyTo(Ledger.Totals);
        Ledger.Area.Update(Day);
        stages.Remap?.Restart(Day);
        lent = Day == Problem.StartDay;
    }

    /// <summary>One step to a time that the caller has computed, so that rounding does not build up.</summary>
    internal void Step(double stepDays, double endDay)
    {
        if (!(stepDays > 0 && double.IsFinite(stepDays)))
        {
            throw new ArgumentOutOfRangeException(nameof(stepDays), stepDays, "Expected a step above 0 days.");
        }

        if (lent)
        {
            guard.Allow(psd);
            lent = false;
        }

        foreach (IStage stage in stages.Sequence)
        {
            stage.Update(endDay);
            stage.Advance(psd, stepDays);
        }

        stages.Floor.Advance(psd, stepDays);
        Day = endDay;
        guard.Check(psd, stages.Floor.Largest, endDay);
    }
}
