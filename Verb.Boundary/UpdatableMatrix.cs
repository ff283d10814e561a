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

    [Experimental("VerbInternal")]
    public UpdatableMatrix(int length, IEnumerable<MatrixTerm> terms)
    {
        Length = length;
        Terms = [.. terms];
        if (Array.Find(Terms, term => term.Data.Length != length) is { } misfit)
        {
            throw new ArgumentException($"Expected {length} values in each term, found {misfit.Data.Length}.");
        }
    }

    [Experimental("VerbInternal")]
    public int Length { get; }

    [Experimental("VerbInternal")]
    public MatrixTerm[] Terms { get; }

    [Experimental("VerbInternal")]
    public bool IsConstant => Array.TrueForAll(Terms, term => term.IsConstant);

    /// <summary>The matrix's own array, if it is one constant term; else null.</summary>
    [Experimental("VerbInternal")]
    public double[]? PlainValues => Terms is [{ IsConstant: true, Data: FixedData data }] ? data.Values : null;

    /// <summary>The sum of two matrices of one length.</summary>
    public UpdatableMatrix Plus(UpdatableMatrix other) => new(Length, [.. Terms, .. other.Terms]);

    [Experimental("VerbInternal")]
    public UpdatableMatrix Times(Func<double, double> factor) =>
        new(Length, Terms.Select(term => term.Times(factor)));

    /// <summary>A new cursor, which stands on no day yet.</summary>
    [Experimental("VerbInternal")]
    public MatrixCursor Open() => new(this);

    /// <summary>A copy of all the values on a day.</summary>
    [Experimental("VerbInternal")]
    public double[] At(double day)
    {
        MatrixCursor cursor = Open();
        cursor.Update(day);
        double[] values = new double[Length];
        cursor.AddTo(0, values);
        return values;
    }
}
