namespace Verb.Boundary;

/// <summary>
/// The numbers of one term of a matrix. They depend on the time alone, never on the times asked for before.
/// </summary>
internal interface IMatrixData
{
    double[] Values { get; }

    /// <summary>Rises whenever <see cref="Values"/> change.</summary>
    int Version { get; }

    void Update(double day);
}

/// <summary>Numbers that never change.</summary>
internal sealed class FixedData(double[] values) : IMatrixData
{
    public double[] Values => values;

    public int Version => 0;

    public void Update(double day) { }
}

/// <summary>
/// Numbers that follow one driver, such as Kp or the row of a list, and are filled anew only when it changes.
/// </summary>
/// <param name="length">The count of numbers.</param>
/// <param name="driver">The driver's value on a day.</param>
/// <param name="fill">Writes all the numbers for a value of the driver.</param>
internal sealed class DrivenData(int length, Func<double, double> driver, Action<double, double[]> fill) : IMatrixData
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
