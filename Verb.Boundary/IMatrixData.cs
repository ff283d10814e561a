namespace Verb.Boundary;

/// <summary>
/// The numbers of one term of a matrix, as a function of the day alone. It is immutable: whatever changes with time
/// lives in a cursor.
/// </summary>
[Experimental("VerbInternal")]
public interface IMatrixData
{
    int Length { get; }

    /// <summary>A new cursor, which stands on no day yet.</summary>
    IDataCursor Open();
}

/// <summary>One reader's view of <see cref="IMatrixData"/>, on the day of its last update.</summary>
[Experimental("VerbInternal")]
public interface IDataCursor
{
    double[] Values { get; }

    /// <summary>Rises whenever <see cref="Values"/> change.</summary>
    int Version { get; }

    void Update(double day);
}
