using Verb.Boundary;

namespace Verb.Cases.Verb4D;

/// <summary>The values of a whole matrix, as the data of a coordinate that moves.</summary>
internal sealed class SummedData(UpdatableMatrix matrix) : IMatrixData
{
    public int Length => matrix.Length;

    public IDataCursor Open() => new Cursor(matrix.Open());

    private sealed class Cursor(MatrixCursor sum) : IDataCursor
    {
        private double updatedFor = double.NaN;

        public double[] Values { get; } = new double[sum.Length];

        public int Version { get; private set; }

        public void Update(double day)
        {
            if (day != updatedFor && sum.Update(day))
            {
                sum.Read(0, Values).CopyTo(Values);
                Version++;
            }

            updatedFor = day;
        }
    }
}
