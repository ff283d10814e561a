namespace Verb.Boundary;

/// <summary>
/// What holds on one face of the local grid: f itself, or its slope along the axis. A face's values are laid out as a
/// field without that axis.
/// </summary>
public sealed class BoundaryCondition
{
    private readonly Func<double[], UpdatableMatrix> values;

    private BoundaryCondition(bool isSlope, Func<double[], UpdatableMatrix> values)
    {
        IsSlope = isSlope;
        this.values = values;
    }

    /// <summary>f keeps its initial values.</summary>
    public static BoundaryCondition Held { get; } = new(false, initial => new UpdatableMatrix(initial));

    [Experimental("VerbInternal")]
    public bool IsSlope { get; }

    /// <summary>f has one value all over the face.</summary>
    public static BoundaryCondition Value(double psd) => new(false, initial => Uniform(initial.Length, psd));

    /// <summary>f has these values.</summary>
    public static BoundaryCondition Value(UpdatableMatrix psd) => new(false, _ => psd);

    /// <summary>
    /// ∂f/∂x has one value all over the face, where x is L, pc in MeV or the angle in radians. Zero closes the face.
    /// </summary>
    public static BoundaryCondition Slope(double slope) => new(true, initial => Uniform(initial.Length, slope));

    /// <summary>∂f/∂x has these values.</summary>
    public static BoundaryCondition Slope(UpdatableMatrix slopes) => new(true, _ => slopes);

    /// <summary>The same condition with its values times a function of the day.</summary>
    public BoundaryCondition Times(Func<double, double> factor) =>
        new(IsSlope, initial => values(initial).Times(factor));

    /// <summary>The values on a face that starts with <paramref name="initial"/>.</summary>
    [Experimental("VerbInternal")]
    public UpdatableMatrix On(double[] initial)
    {
        UpdatableMatrix matrix = values(initial);
        if (matrix.Length != initial.Length)
        {
            throw new ArgumentException($"Expected {initial.Length} boundary values, found {matrix.Length}.");
        }

        return matrix;
    }

    private static UpdatableMatrix Uniform(int length, double value)
    {
        double[] face = new double[length];
        Array.Fill(face, value);
        return new UpdatableMatrix(face);
    }
}

/// <summary>The conditions at the two ends of an axis.</summary>
/// <param name="Lower">At the first node.</param>
/// <param name="Upper">At the last node.</param>
public sealed record Boundaries(BoundaryCondition Lower, BoundaryCondition Upper);
