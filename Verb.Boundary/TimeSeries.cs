namespace Verb.Boundary;

/// <summary>
/// A driver given at a list of times. Its first and last values hold before and after them. No query allocates.
/// </summary>
/// <param name="days">Times that never fall. Two equal ones make a jump.</param>
/// <param name="values">One for each time.</param>
/// <param name="holds">Whether a value holds until the next time, rather than moving to it in a straight line.</param>
[Experimental("VerbInternal")]
public sealed class TimeSeries(double[] days, double[] values, bool holds = false)
{
    public IEnumerable<(double Day, double Value)> Rows => days.Zip(values);

    /// <summary>The series of which this one holds the means over each step; null if it is no such series.</summary>
    public TimeSeries? BeforeAveraging { get; init; }

    public static TimeSeries Constant(double value) => new([0], [value]);

    /// <summary>The last row whose time is not after <paramref name="day"/>; −1 before the first.</summary>
    public static int RowAt(ReadOnlySpan<double> days, double day)
    {
        int low = 0;
        int high = days.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (days[middle] <= day)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low - 1;
    }

    public double At(double day)
    {
        int row = RowAt(days, day);
        if (holds || row < 0 || row == days.Length - 1)
        {
            return values[Math.Max(row, 0)];
        }

        return values[row] + (values[row + 1] - values[row]) * (day - days[row]) / (days[row + 1] - days[row]);
    }

    /// <summary>The mean from one day to a later one.</summary>
    public double Mean(double fromDay, double toDay)
    {
        // Between two rows the series is constant or straight, so its mean there is its value in the middle.
        double integral = 0;
        double start = fromDay;
        for (int row = RowAt(days, fromDay) + 1; row < days.Length && days[row] < toDay; row++)
        {
            integral += (days[row] - start) * At((start + days[row]) / 2);
            start = days[row];
        }

        double last = At((start + toDay) / 2);
        return start == fromDay ? last : (integral + (toDay - start) * last) / (toDay - fromDay);
    }

    /// <summary>The extremes between two days, ends included.</summary>
    public (double Lowest, double Highest) Range(double fromDay, double toDay)
    {
        double first = At(fromDay);
        double last = At(toDay);
        double lowest = Math.Min(first, last);
        double highest = Math.Max(first, last);
        for (int row = RowAt(days, fromDay) + 1; row < days.Length && days[row] <= toDay; row++)
        {
            lowest = Math.Min(lowest, values[row]);
            highest = Math.Max(highest, values[row]);
        }

        return (lowest, highest);
    }
}
