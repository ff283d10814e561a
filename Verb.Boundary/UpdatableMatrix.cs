namespace Verb.Boundary;

/// <summary>
/// Values on the nodes of a field or a face that may change with time: a sum of terms, each scaled and limited. It is
/// immutable, so any number of solvers can share it.
/// </summary>
public sealed class UpdatableMatrix
{
    /// <summary>
    /// Values times a factor that is a function of the day; constant without one. The array is kept, and must not
    /// change afterwards. The function must depend on the day alone, and solvers may call it from several threads.
    /// </summary>
    public UpdatableMatrix(double[] values, Func<double, double>? scale = null)
        : this(values.Length, [new MatrixTerm(new FixedData(values), scale)]) { }

    internal UpdatableMatrix(int length, IEnumerable<MatrixTerm> terms)
    {
        Length = length;
        Terms = [.. terms];
        if (Array.Find(Terms, term => term.Data.Length != length) is { } misfit)
        {
            throw new ArgumentException($"Expected {length} values in each term, found {misfit.Data.Length}.");
        }
    }

    internal int Length { get; }

    internal MatrixTerm[] Terms { get; }

    internal bool IsConstant => Array.TrueForAll(Terms, term => term.IsConstant);

    /// <summary>The matrix's own array, if it is one constant term; else null.</summary>
    internal double[]? PlainValues => Terms is [{ IsConstant: true, Data: FixedData data }] ? data.Values : null;

    /// <summary>The sum of two matrices of one length.</summary>
    public UpdatableMatrix Plus(UpdatableMatrix other) => new(Length, [.. Terms, .. other.Terms]);

    internal UpdatableMatrix Times(Func<double, double> factor) =>
        new(Length, Terms.Select(term => term.Times(factor)));

    /// <summary>A new cursor, which stands on no day yet.</summary>
    internal MatrixCursor Open() => new(this);

    /// <summary>A copy of all the values on a day.</summary>
    internal double[] At(double day)
    {
        MatrixCursor cursor = Open();
        cursor.Update(day);
        double[] values = new double[Length];
        cursor.AddTo(0, values);
        return values;
    }
}
