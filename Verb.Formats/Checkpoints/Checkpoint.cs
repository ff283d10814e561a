namespace Verb.Formats.Checkpoints;

/// <summary>All that a run needs to go on after a step.</summary>
/// <param name="Step">The last step taken.</param>
/// <param name="LastStep">The step at which the run was to end.</param>
/// <param name="Settings">Every key that had a value, in order.</param>
/// <param name="Inputs">The files that were read, named relative to the case folder.</param>
/// <param name="Outputs">The files that grow during the run, as far as they were written.</param>
/// <param name="Numbers">The state of the solver and of each observer, by name.</param>
[Experimental("VerbInternal")]
public sealed record Checkpoint(
    int Step,
    int LastStep,
    IReadOnlyList<(string Key, string Value)> Settings,
    IReadOnlyList<InputStamp> Inputs,
    IReadOnlyList<OutputMark> Outputs,
    IReadOnlyDictionary<string, double[]> Numbers);
