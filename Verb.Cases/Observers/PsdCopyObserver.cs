using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Results;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>
/// Copies the finished OutPSD.dat to where the case asks for f. The file itself stays in the output folder, where
/// plots, scores and a resumed run look for it.
/// </summary>
internal sealed class PsdCopyObserver(string folder, string copyPath) : IObserver
{
    /// <summary>An earlier run's copy must not pass for the result of a run that fails.</summary>
    public void Start(Solver solver)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(copyPath)!);
        File.Delete(copyPath);
    }

    public void Resume(Solver solver, SavedState state) => Start(solver);

    public void AfterStep(int step, Solver solver) { }

    public void Save(SavedState state) { }

    public void Finish()
    {
        string path = Path.Combine(folder, PsdFile.Name);
        using var original = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        WholeFile.Replace(copyPath, original.CopyTo);
    }

    public void Dispose() { }
}
