using Verb.Grid;

namespace Verb.Simulation;

/// <summary>
/// All that a solver carries from one step to the next: f, the day, the budget and the numbers of added stages. It is
/// immutable, and can be restored any number of times, into any solver of the same problem.
/// </summary>
public sealed class SolverSnapshot
{
    internal SolverSnapshot(Shape shape, double day, IReadOnlyDictionary<string, double[]> numbers)
    {
        Shape = shape;
        Day = day;
        Numbers = numbers;
    }

    /// <summary>The time of <see cref="Psd"/>.</summary>
    public double Day { get; }

    /// <summary>The phase space density on the local grid.</summary>
    public ReadOnlySpan<double> Psd => Numbers[Solver.PsdKey];

    internal Shape Shape { get; }

    /// <summary>Under the names that checkpoints give them.</summary>
    internal IReadOnlyDictionary<string, double[]> Numbers { get; }
}
