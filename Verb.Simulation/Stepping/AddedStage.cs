using Verb.Diffusion.Budget;

namespace Verb.Simulation.Stepping;

/// <summary>One solver's instance of a stage that a program added, with the electrons that it has added.</summary>
internal sealed class AddedStage(string name, IStage stage) : IDisposable
{
    /// <summary>What the names of the stage's numbers begin with in a checkpoint.</summary>
    private readonly string prefix = $"stage {name}: ";

    public string Name => name;

    public IStage Stage => stage;

    public double Electrons { get; set; }

    public void Advance(double[] f, double endDay, double stepDays, CellBudget budget)
    {
        double before = budget.Content(f);
        stage.Advance(f, endDay, stepDays);
        Electrons += budget.Content(f) - before;
    }

    public void Save(Action<string, double[]> set)
    {
        Dictionary<string, double[]> own = [];
        stage.Save(own);
        foreach ((string key, double[] numbers) in own)
        {
            set(prefix + key, numbers);
        }
    }

    public void Restore(IReadOnlyDictionary<string, double[]> saved) =>
        stage.Restore(
            saved
                .Where(entry => entry.Key.StartsWith(prefix, StringComparison.Ordinal))
                .ToDictionary(entry => entry.Key[prefix.Length..], entry => entry.Value.ToArray()));

    public void Dispose() => (stage as IDisposable)?.Dispose();
}
