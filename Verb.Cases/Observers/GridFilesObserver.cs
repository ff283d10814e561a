using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats.Results;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>Writes the two grid files side by side, while the first steps run.</summary>
internal sealed class GridFilesObserver(string folder, BeltGrid grid) : IObserver
{
    private Task writing = Task.CompletedTask;

    public void Start(Solver solver) =>
        writing = Task.WhenAll(
            Task.Run(() => GridFile.Write(Path.Combine(folder, GridFile.LocalName), grid, grid.LocalPc)),
            Task.Run(() => GridFile.Write(Path.Combine(folder, GridFile.RadialName), grid, grid.RadialPc)));

    /// <summary>Writing them again is as quick as checking them.</summary>
    public void Resume(Solver solver, SavedState state) => Start(solver);

    public void AfterStep(int step, Solver solver)
    {
        if (writing.IsFaulted)
        {
            Finish();
        }
    }

    public void Save(SavedState state) { }

    public void Finish() => writing.GetAwaiter().GetResult();

    public void Dispose() => Task.WaitAny(writing);
}
