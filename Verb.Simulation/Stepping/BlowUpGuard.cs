using Verb.Boundary;
using Verb.Diffusion;

namespace Verb.Simulation.Stepping;

/// <summary>
/// Stops a run whose f is no number or has blown up. Diffusion cannot raise the largest value of f, so a value far
/// above all that the state, the boundaries and the sources have supplied comes from an instability.
/// </summary>
internal sealed class BlowUpGuard(Problem problem, MatrixCursor[] inputs)
{
    /// <summary>
    /// Wide enough for a source that acts for centuries, or a negative loss rate over a dozen e-foldings.
    /// </summary>
    private const double Margin = 1e6;

    private readonly double[] scratch = new double[1024];

    /// <summary>The largest value that has been put into f so far.</summary>
    public double Supplied { get; set; }

    /// <summary>Takes note of values that the caller put into f.</summary>
    public void Allow(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (Math.Abs(value) > Supplied && double.IsFinite(value))
            {
                Supplied = Math.Abs(value);
            }
        }
    }

    public bool Passes(double largest) => largest <= Margin * Math.Max(Supplied, problem.Floor ?? 0);

    /// <summary>Throws unless f passes. The message names the added stage that acted last, if any.</summary>
    public void Check(double[] f, double largest, double day, string? addedStage)
    {
        // The inputs are looked at only when f has outgrown what they were last time.
        for (int i = 0; i < inputs.Length && !Passes(largest); i++)
        {
            for (int at = 0; at < inputs[i].Length; at += scratch.Length)
            {
                Allow(inputs[i].Read(at, scratch.AsSpan(0, Math.Min(scratch.Length, inputs[i].Length - at))));
            }
        }

        if (!Passes(largest))
        {
            throw Failure(f, largest, day, addedStage);
        }
    }

    private SolverException Failure(double[] f, double largest, double day, string? addedStage)
    {
        int node = Array.FindIndex(f, value => Math.Abs(value).Equals(largest));
        string advice = "";
        if (addedStage is not null)
        {
            advice = $", after the stage {addedStage}";
        }
        else if (problem.Method.IsSplit())
        {
            advice = "; the split methods take the mixed term explicitly, so try a shorter step or a block method";
        }

        string fault = double.IsNaN(largest) ? "is not a number" : $"has blown up to {f[node]:G3}";
        return new SolverException($"the PSD {fault} on day {day:G6} at {problem.Mesh.Describe(node)}{advice}");
    }
}
