using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Diffusion;
using Verb.Formats;
using Verb.Formats.Results;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>
/// Writes the step matrices before the first step. Files of other values of Kp stay, for scripts collect them.
/// </summary>
/// <param name="folder">Receives the files.</param>
/// <param name="stepDays">The length of a step.</param>
/// <param name="files">The name of each file, and the day on which its step ends.</param>
internal sealed class StepMatrixObserver(string folder, double stepDays, (string Name, double Day)[] files) : IObserver
{
    public void Start(Solver solver)
    {
        Problem problem = solver.Problem;
        LocalTerms local = problem.Local ?? new LocalTerms();
        var matrices = new StepMatrices(problem.Mesh, problem.InitialPsd.ToArray(), problem.Method, stepDays);
        Directory.CreateDirectory(folder);
        foreach ((string name, double day) in files)
        {
            WholeFile.Replace(
                Path.Combine(folder, name),
                file =>
                    StepMatrixFile.Write(
                        file,
                        [
                            matrices.AlongL(problem.Radial, day),
                            matrices.AlongAngle(local, day),
                            matrices.AlongMomentum(local, day),
                        ]));
        }
    }

    public void Resume(Solver solver, SavedState state) => Start(solver);

    public void AfterStep(int step, Solver solver) { }

    public void Save(SavedState state) { }

    public void Finish() { }

    public void Dispose() { }
}
