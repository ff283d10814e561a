using Verb.Boundary;
using Verb.Formats.Series;
using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>
/// A text matrix whose zones are titled with their days. Each holds until the next, and only one is in memory.
/// </summary>
internal sealed class ZoneSequence : IMatrixData
{
    private readonly IEnumerable<Zone> zones;
    private readonly double[] days;
    private readonly Period period;
    private IEnumerator<Zone>? cursor;
    private int loaded = -1;

    private ZoneSequence(IEnumerable<Zone> zones, double[] values, double[] days, Period period)
    {
        this.zones = zones;
        Values = values;
        this.days = days;
        this.period = period;
    }

    public double[] Values { get; }

    public int Version { get; private set; }

    /// <summary>Checks every zone. A lone zone holds at all times, whatever its title.</summary>
    public static IMatrixData Read(string path, MatrixLayout layout, Quantity quantity, Period period)
    {
        double[] values = GC.AllocateUninitializedArray<double>(layout.Length);
        IEnumerable<Zone> zones = PltMatrix.Zones(path, layout, quantity, values);
        List<Zone> headers = [.. zones];
        if (headers.Count == 1)
        {
            return new FixedData(values);
        }

        double[] days = new double[headers.Count];
        for (int i = 0; i < days.Length; i++)
        {
            if (!Number.TryParse(headers[i].Title, out days[i]) || (i > 0 && days[i] <= days[i - 1]))
            {
                throw headers[i]
                    .Place.Error(
                        $"T=\"{headers[i].Title}\": expected the zone's time in "
                            + $"days{(i > 0 ? $", after {days[i - 1]}" : "")}");
            }
        }

        return period.RowAt(days, period.StartDay) >= 0
            ? new ZoneSequence(zones, values, days, period)
            : throw headers[0]
                .Place.Error(
                    $"the first zone is at day {days[0]}: expected it at the start of the run, day {period.StartDay:G7}"
                );
    }

    public void Update(double day)
    {
        int wanted = Math.Max(period.RowAt(days, day), 0);
        if (wanted == loaded)
        {
            return;
        }

        if (cursor is null || wanted < loaded)
        {
            cursor?.Dispose();
            cursor = zones.GetEnumerator();
            loaded = -1;
        }

        for (; loaded < wanted; loaded++)
        {
            if (!cursor.MoveNext())
            {
                throw new IOException("a matrix file lost some of its zones during the run");
            }
        }

        Version++;
        if (loaded == period.RowAt(days, period.EndDay))
        {
            cursor.Dispose();
            cursor = null;
        }
    }
}
