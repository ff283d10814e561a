namespace Verb.Simulation;

/// <summary>
/// A process of your own, such as a loss or an analysis of observations; see <see cref="Problem.WithStage"/>. Each
/// solver has its own instance, which it disposes if it is <see cref="IDisposable"/>. The solver counts the electrons
/// before and after the stage, and books the difference under the stage's name.
/// </summary>
public interface IStage
{
    /// <summary>Changes f in place, once in each step.</summary>
    /// <param name="psd">f on the local grid, after this step's diffusion.</param>
    /// <param name="endDay">The time at the end of the step.</param>
    /// <param name="stepDays">The length of the step.</param>
    void Advance(Span<double> psd, double endDay, double stepDays);

    /// <summary>
    /// Adds whatever the stage carries from step to step to a snapshot or a checkpoint, under names of its own. The
    /// arrays are copied. By default there is nothing.
    /// </summary>
    void Save(IDictionary<string, double[]> numbers) { }

    /// <summary>
    /// Takes back copies of what <see cref="Save"/> gave. There are none if the state was saved without this stage.
    /// </summary>
    void Restore(IReadOnlyDictionary<string, double[]> numbers) { }
}
