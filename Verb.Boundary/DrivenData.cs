namespace Verb.Boundary;

/// <summary>
/// Numbers that follow one driver, such as Kp or the row of a list, and are filled anew only when it changes. Many
/// solvers call both functions at once, so neither may keep any state or scratch space.
/// </summary>
/// <param name="length">The count of numbers.</param>
/// <param name="driver">The driver's value on a day.</param>
/// <param name="fill">Writes all the numbers for a value of the driver.</param>
[Experimental("VerbInternal")]
public sealed class DrivenData(int length, Func<double, double> driver, Action<double, double[]> fill) : IMatrixData
{
    public int Length => length;

    public IDataCursor Open() => new Cursor(length, driver, fill);

    private sealed class Cursor(int length, Func<double, double> driver, Action<double, double[]> fill) : IDataCursor
    {
        private double filledFor = double.NaN;

        public double[] Values { get; } = new double[length];

        public int Version { get; private set; }

        public void Update(double day)
        {
            double now = driver(day);
            if (now != filledFor)
            {
                fill(now, Values);
                filledFor = now;
                Version++;
            }
        }
    }
}
