using Verb.Diffusion;
using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;
using Verb.Simulation.Stepping;

namespace Verb.Simulation;

/// <summary>Advances a problem step by step. The result is the same to the bit for any number of threads.</summary>
public sealed partial class Solver : IDisposable
{
    private readonly double[] psd;
    private readonly WorkerPool pool;
    private readonly Stages stages;
    private readonly List<AddedStage> addedStages = [];
    private readonly BlowUpGuard guard;
    private double initialContent;

    /// <summary>The content as last booked, while the caller may be changing f; null at other times.</summary>
    private double? contentWhenLent;

    /// <summary>Prepares a problem, which other solvers may be using too.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="threads">How many threads to use; all cores when 0.</param>
    public Solver(Problem problem, int threads = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(threads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(problem.Tolerance);
        Problem = problem;
        Day = problem.StartDay;
        psd = problem.InitialPsd.ToArray();
        pool = new WorkerPool(threads == 0 ? Environment.ProcessorCount : threads);
        try
        {
            Problem adapted = problem;
            foreach ((string name, Func<IStage> create) in problem.AddedStages)
            {
                IStage stage = create();
                addedStages.Add(new AddedStage(name, stage));
                adapted = (stage as IAdaptingStage)?.Adapt(adapted) ?? adapted;
            }

            stages = new Stages(adapted, pool);
        }
        catch
        {
            Dispose();
            throw;
        }

        initialContent = stages.Budget.Content(psd);
        contentWhenLent = initialContent;
        guard = new BlowUpGuard(problem, stages.Inputs);
    }

    /// <summary>What is being solved.</summary>
    public Problem Problem { get; }

    /// <summary>The time of <see cref="Psd"/>.</summary>
    public double Day { get; private set; }

    /// <summary>
    /// The phase space density on the local grid, to read or change between steps. Ask for it anew after each step. The
    /// budget books a change as "imposed".
    /// </summary>
    public Span<double> Psd
    {
        get
        {
            contentWhenLent ??= stages.Budget.Content(psd);
            return psd;
        }
    }

    /// <summary>How often so far the positive method's shortest sub-step still missed the tolerance.</summary>
    [Experimental("VerbInternal")]
    public int Misses => stages.Positive?.Misses ?? 0;

    /// <summary>f, for an observer that only reads it.</summary>
    [Experimental("VerbInternal")]
    public ReadOnlySpan<double> State => psd;

    /// <summary>Takes one step.</summary>
    /// <exception cref="SolverException">f is no longer a number, or has blown up.</exception>
    public void Step(double stepDays) => Step(stepDays, Day + stepDays);

    /// <summary>The electrons on the grid now, and each flow since the start.</summary>
    public ParticleBudget MeasureBudget()
    {
        BookImposedValues();
        OrderedDictionary<string, double> flows = [];
        for (int i = 0; i < FlowNames.CountFor(Problem); i++)
        {
            flows.Add(FlowNames.BuiltIn[i], stages.Budget.Totals[i]);
        }

        foreach (AddedStage stage in addedStages)
        {
            flows.Add(stage.Name, stage.Electrons);
        }

        return new ParticleBudget(initialContent, stages.Budget.Content(psd), flows);
    }

    /// <summary>Ends the solver's threads, and disposes the added stages.</summary>
    public void Dispose()
    {
        pool.Dispose();
        addedStages.ForEach(stage => stage.Dispose());
    }

    /// <summary>This solver's instance of an added stage; null if it has none of that type.</summary>
    [Experimental("VerbInternal")]
    public T? Added<T>()
        where T : class, IStage => addedStages.Select(added => added.Stage).OfType<T>().FirstOrDefault();

    /// <summary>One step to a time that the caller has computed, so that rounding does not build up.</summary>
    [Experimental("VerbInternal")]
    public void Step(double stepDays, double endDay)
    {
        if (!(stepDays > 0 && double.IsFinite(stepDays)))
        {
            throw new ArgumentOutOfRangeException(nameof(stepDays), stepDays, "Expected a step above 0 days.");
        }

        BookImposedValues();
        contentWhenLent = null;

        // Adiabatic transport, where L* has moved.
        Take(stages.Remap, stepDays, endDay);
        Take(stages.FloorBetween, stepDays, endDay);

        // Saturation, then drift in P and R, which may hand its faces of V to local diffusion.
        foreach (IBuiltInStage stage in stages.Drift)
        {
            Take(stage, stepDays, endDay);
        }

        Take(stages.Drift.Length > 0 ? stages.FloorBetween : null, stepDays, endDay);

        // Radial diffusion, then local diffusion with the sources and losses. Each first takes its boundaries and
        // coefficients. The positive method interleaves the two, in cycles of second order.
        if (stages.Positive is not null)
        {
            Take(stages.Positive, stepDays, endDay);
        }
        else
        {
            Take(stages.Radial, stepDays, endDay);
            Take(stages.FloorBetween, stepDays, endDay);
            Take(stages.Local, stepDays, endDay);
        }

        Day = endDay;
        stages.Budget.UpdateAreas(endDay, psd);
        RaiseToFloorAndCheck(stepDays);

        // The stages that a program added. They may put any number into f, but no NaN.
        foreach (AddedStage stage in addedStages)
        {
            stage.Advance(psd, endDay, stepDays, stages.Budget);
            guard.Allow(psd);
            RaiseToFloorAndCheck(stepDays, stage.Name);
        }
    }

    private void Take(IBuiltInStage? stage, double stepDays, double endDay)
    {
        if (stage is not null)
        {
            stages.Budget.Update(stage, endDay, psd);
            stage.Advance(psd, stepDays);
        }
    }

    private void RaiseToFloorAndCheck(double stepDays, string? addedStage = null)
    {
        stages.Floor.Advance(psd, stepDays);
        guard.Check(psd, stages.Floor.Largest, Day, addedStage);
    }

    /// <summary>Takes note of what the caller may have written into <see cref="Psd"/>.</summary>
    private void BookImposedValues()
    {
        if (contentWhenLent is { } before)
        {
            double content = stages.Budget.Content(psd);
            stages.Budget.Totals.Add(Flow.Imposed, content - before);
            contentWhenLent = content;
            guard.Allow(psd);
        }
    }
}
