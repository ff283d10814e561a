using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats.Results;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>Writes the files that say where and when the output lies, while the first steps run.</summary>
/// <param name="folder">The output folder.</param>
/// <param name="grid">The two grids.</param>
/// <param name="startTime">The UTC of day 0, if there is one.</param>
/// <param name="forScripts">Whether the radial grid is also written under the name that scripts load.</param>
internal sealed class GridFilesObserver(string folder, BeltGrid grid, DateTime? startTime, bool forScripts) : IObserver
{
    private const int NumbersPerNode = 4;

    private Task writing = Task.CompletedTask;

    public static double Bytes(Shape shape, bool forScripts) =>
        (forScripts ? 3.0 : 2.0) * NumbersPerNode * DiskSpace.BytesPerNumber * shape.Nodes;

    public static void Write(string folder, BeltGrid grid, bool forScripts)
    {
        string radialPath = Path.Combine(folder, GridFile.RadialName);
        string invariantPath = Path.Combine(folder, GridFile.InvariantName);
        Task both = Task.WhenAll(
            Task.Run(() => GridFile.Write(Path.Combine(folder, GridFile.LocalName), grid, grid.LocalPc)),
            Task.Run(() => GridFile.Write(radialPath, grid, grid.RadialPc)));
        both.GetAwaiter().GetResult();
        File.Delete(invariantPath);
        if (forScripts)
        {
            File.Copy(radialPath, invariantPath);
        }
    }

    public void Start(Solver solver)
    {
        StartTimeFile.Update(folder, startTime);
        writing = Task.Run(() => Write(folder, grid, forScripts));
    }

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
