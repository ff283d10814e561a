namespace Verb.Boundary;

/// <summary>Numbers that never change, so all readers share them.</summary>
[Experimental("VerbInternal")]
public sealed class FixedData(double[] values) : IMatrixData, IDataCursor
{
    public int Length => values.Length;

    public double[] Values => values;

    public int Version => 0;

    public IDataCursor Open() => this;

    public void Update(double day) { }
}
