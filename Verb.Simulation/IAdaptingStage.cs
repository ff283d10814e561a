namespace Verb.Simulation;

/// <summary>
/// An added stage that has a say in its own solver's problem, as a filter that corrects a boundary has.
/// </summary>
[Experimental("VerbInternal")]
public interface IAdaptingStage : IStage
{
    /// <summary>The problem that this stage's solver is to step. It is called once, before anything else.</summary>
    Problem Adapt(Problem problem);
}
