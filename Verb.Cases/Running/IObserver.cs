using Verb.Cases.Resuming;
using Verb.Simulation;

namespace Verb.Cases.Running;

/// <summary>
/// Watches the main loop. It is disposed however the run ends, and must then leave what it has written whole.
/// </summary>
[Experimental("VerbInternal")]
public interface IObserver : IDisposable
{
    /// <summary>Before the first step, with the initial state.</summary>
    void Start(Solver solver);

    /// <summary>
    /// In place of <see cref="Start"/>, with what <see cref="Save"/> kept. Whatever was written after that, even in
    /// part, must be dropped.
    /// </summary>
    void Resume(Solver solver, SavedState state);

    void AfterStep(int step, Solver solver);

    /// <summary>
    /// For a checkpoint, after a step and never after <see cref="Finish"/>. Waits for any work in the background, and
    /// keeps what a resumed run needs.
    /// </summary>
    void Save(SavedState state);

    /// <summary>In place of <see cref="Finish"/>, when the run is asked to stop early.</summary>
    void Interrupt(Solver solver) { }

    /// <summary>
    /// After the last step of a run that did not fail. Waits for any work in the background, and throws its error.
    /// </summary>
    void Finish();
}
