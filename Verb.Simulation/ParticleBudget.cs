namespace Verb.Simulation;

/// <summary>
/// The electrons on the grid at one time, and how they came and went since the start. On a grid from files the unit is
/// that of its Jacobian times f.
/// </summary>
public sealed class ParticleBudget
{
    internal ParticleBudget(double initialContent, double content, OrderedDictionary<string, double> flows)
    {
        InitialContent = initialContent;
        Content = content;
        Flows = flows;
    }

    /// <summary>The electrons at the start.</summary>
    public double InitialContent { get; }

    /// <summary>The electrons now.</summary>
    public double Content { get; }

    /// <summary>
    /// What each flow has added, by the name of its column in budget.dat; a loss is negative. Added stages come last.
    /// </summary>
    public IReadOnlyDictionary<string, double> Flows { get; }

    /// <summary>The change of content that no flow explains. Each flow is measured, so this is a check.</summary>
    public double Unaccounted => Content - InitialContent - Flows.Values.Sum();
}
