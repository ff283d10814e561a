using Verb.Boundary;
using Verb.Formats.Series;
using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>
/// A text matrix whose zones are titled with their days. Each holds until the next, and only one is in memory.
/// </summary>
internal sealed class ZoneSequence(int length, Func<double[], IEnumerable<Zone>> zonesInto, double[] days, Period period)
    : IMatrixData
{
    public int Length => length;

    /// <summary>Checks every zone. A lone zone holds at all times, whatever its title.</summary>
    public static IMatrixData Read(string path, MatrixLayout layout, Quantity quantity, Period period)
    {
        double[] values = GC.AllocateUninitializedArray<double>(layout.Length);
        IEnumerable<Zone> ZonesInto(double[] target) => PltMatrix.Zones(path, layout, quantity, target);
        List<Zone> headers = [.. ZonesInto(values)];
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

        if (period.RowAt(days, period.StartDay) < 0)
        {
            throw headers[0].Place.Error(
                $"the first zone is at day {days[0]}: expected it at the start of the run, day {period.StartDay:G7}");
        }

        return new ZoneSequence(layout.Length, ZonesInto, days, period);
    }

    public IDataCursor Open()
    {
        double[] values = GC.AllocateUninitializedArray<double>(length);
        return new Cursor(values, zonesInto(values), days, period);
    }

    /// <summary>Reads on through the file, and starts again from its top when asked for an earlier day.</summary>
    private sealed class Cursor(double[] values, IEnumerable<Zone> zones, double[] days, Period period) : IDataCursor
    {
        private IEnumerator<Zone>? reader;
        private int loaded = -1;

        public double[] Values => values;

        public int Version { get; private set; }

        public void Update(double day)
        {
            int wanted = Math.Max(period.RowAt(days, day), 0);
            if (wanted == loaded)
            {
                return;
            }

            if (reader is null || wanted < loaded)
            {
                reader?.Dispose();
                reader = zones.GetEnumerator();
                loaded = -1;
            }

            for (; loaded < wanted; loaded++)
            {
                if (!reader.MoveNext())
                {
                    throw new IOException("a matrix file lost some of its zones during the run");
                }
            }

            Version++;
            if (loaded == period.RowAt(days, period.EndDay))
            {
                reader.Dispose();
                reader = null;
            }
        }
    }
}
