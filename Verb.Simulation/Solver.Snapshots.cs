using Verb.Diffusion.Budget;
using Verb.Simulation.Stepping;

namespace Verb.Simulation;

// Saving and restoring. The names of the numbers are part of the checkpoint's format.
public sealed partial class Solver
{
    internal const string PsdKey = "f";

    private const string ScalarsKey = "solver";

    /// <summary>The flows up to "transfer" are saved as one list, and each later one under its name.</summary>
    private const string ListedFlowsKey = "flows";

    private const int ListedFlows = (int)Flow.Transfer + 1;

    /// <summary>A copy of the solver's state, from which it or another solver can go on.</summary>
    public SolverSnapshot TakeSnapshot()
    {
        Dictionary<string, double[]> numbers = [];
        Save((name, values) => numbers.Add(name, [.. values]));
        return new SolverSnapshot(Problem.Shape, Day, numbers);
    }

    /// <summary>
    /// Goes to the state of a snapshot, earlier or later. On the same problem, the steps that follow are to the bit
    /// those of the solver that took it.
    /// </summary>
    /// <exception cref="ArgumentException">The snapshot is of a grid of another shape.</exception>
    public void Restore(SolverSnapshot snapshot)
    {
        if (snapshot.Shape != Problem.Shape)
        {
            throw new ArgumentException(
                $"Expected a snapshot of {Problem.Shape} nodes, found {snapshot.Shape}.",
                nameof(snapshot));
        }

        Restore(snapshot.Numbers, (name, _) => snapshot.Numbers[name]);
    }

    /// <summary>Gives out the solver's state by name. The arrays are not copies.</summary>
    [Experimental("VerbInternal")]
    public void Save(Action<string, double[]> set)
    {
        OrderedDictionary<string, double> flows = new(MeasureBudget().Flows);
        set(PsdKey, psd);
        set(ScalarsKey, [Day, initialContent, guard.Supplied]);
        set(ListedFlowsKey, [.. flows.Values.Take(ListedFlows)]);
        foreach ((string name, double electrons) in flows.Skip(ListedFlows))
        {
            set(FlowKey(name), [electrons]);
        }

        addedStages.ForEach(stage => stage.Save(set));
    }

    /// <summary>
    /// Goes on from saved numbers. Nothing else outlasts a step: factors and coefficients depend on the day alone.
    /// </summary>
    /// <param name="saved">All the numbers. A flow that they lack starts from zero.</param>
    /// <param name="require">Gives the numbers of a name, or refuses if there are not as many as asked for.</param>
    [Experimental("VerbInternal")]
    public void Restore(IReadOnlyDictionary<string, double[]> saved, Func<string, int, double[]> require)
    {
        require(PsdKey, psd.Length).CopyTo(psd, 0);
        double[] scalars = require(ScalarsKey, 3);
        Day = scalars[0];
        initialContent = scalars[1];
        guard.Supplied = scalars[2];
        require(ListedFlowsKey, ListedFlows).CopyTo(stages.Budget.Totals);
        for (int i = ListedFlows; i < Flows.Count; i++)
        {
            stages.Budget.Totals[i] = SavedFlow(FlowNames.BuiltIn[i]);
        }

        foreach (AddedStage stage in addedStages)
        {
            stage.Electrons = SavedFlow(stage.Name);
            stage.Restore(saved);
        }

        stages.Budget.Area.Update(Day);
        stages.Remap?.Restart(Day);
        contentWhenLent = Day == Problem.StartDay ? stages.Budget.Content(psd) : null;

        double SavedFlow(string name) => saved.ContainsKey(FlowKey(name)) ? require(FlowKey(name), 1)[0] : 0;
    }

    private static string FlowKey(string name) => $"flow {name}";
}
