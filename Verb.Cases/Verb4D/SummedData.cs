using Verb.Boundary;

namespace Verb.Cases.Verb4D;

/// <summary>The current values of a matrix, which it owns, as the data of a coordinate that moves.</summary>
internal sealed class SummedData(UpdatableMatrix matrix) : IMatrixData
{
    private double updatedFor = double.NaN;

    public double[] Values { get; } = new double[matrix.Length];

    public int Version { get; private set; }

    public void Update(double day)
    {
        if (day != updatedFor && matrix.Update(day))
        {
            matrix.Read(0, Values).CopyTo(Values);
            Version++;
        }

        updatedFor = day;
    }
}
