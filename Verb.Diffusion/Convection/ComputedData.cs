using Verb.Boundary;

namespace Verb.Diffusion.Convection;

/// <summary>
/// Numbers that one stage works out from f in each step, for a later stage to read as a matrix. Each solver has its
/// own, so they are their own cursor.
/// </summary>
[Experimental("VerbInternal")]
public sealed class ComputedData(int length) : IMatrixData, IDataCursor
{
    public int Length => length;

    public double[] Values { get; } = new double[length];

    public int Version { get; private set; }

    public UpdatableMatrix AsMatrix() => new(length, [new MatrixTerm(this)]);

    public void NoteChange() => Version++;

    public IDataCursor Open() => this;

    public void Update(double day) { }
}
