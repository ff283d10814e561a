using Verb.Formats.Observations;
using Verb.Formats.Stored;

namespace Verb.Analysis.Scoring;

/// <summary>A channel's mean over a span of days, or its flux at an instant when the two days are equal.</summary>
internal readonly record struct Measurement(double FromDay, double ToDay, Channel Channel);

/// <summary>What a run gives for each measurement, and the days of the outputs that were read; NaN for none.</summary>
internal sealed record ModelledFluxes(double[] Fluxes, double FirstDay, double LastDay);

/// <summary>
/// Turns the outputs of a run into the flux of each measurement, in one pass. Between two outputs the flux is geometric
/// in time, and its mean is by Simpson's rule. Threads may apply it to several runs at once.
/// </summary>
internal sealed class ObservationOperator
{
    private const double Slack = FluxSampler.SlackDays;

    /// <summary>Along an orbit no channel comes twice, and keeping every detector would fill the memory.</summary>
    private const long MostKeptBytes = 64 << 20;

    private readonly StoredGrid grid;
    private readonly Measurement[] measurements;

    /// <summary>The measurements' indices, in the order in which they start.</summary>
    private readonly int[] byStart;

    /// <summary>For each measurement, its channel's place in <see cref="detectors"/>.</summary>
    private readonly int[] channelOf;

    private readonly Detector?[] detectors;
    private long keptBytes;

    public ObservationOperator(StoredGrid grid, Measurement[] measurements)
    {
        this.grid = grid;
        this.measurements = measurements;
        byStart = [.. Enumerable.Range(0, measurements.Length).OrderBy(i => measurements[i].FromDay)];
        channelOf = new int[measurements.Length];
        Dictionary<Channel, int> channels = [];
        for (int i = 0; i < measurements.Length; i++)
        {
            channels.TryAdd(measurements[i].Channel, channels.Count);
            channelOf[i] = channels[measurements[i].Channel];
        }

        detectors = new Detector?[channels.Count];
    }

    /// <summary>A flux is NaN unless its measurement lies within the run and on the grid.</summary>
    public ModelledFluxes Apply(IEnumerable<Snapshot> outputs)
    {
        double[] fluxes = Array.ConvertAll(measurements, _ => double.NaN);
        double[] integrals = new double[measurements.Length];
        var interval = new OutputInterval(this);
        List<int> open = [];
        int started = 0;
        bool anyFound = false;
        double firstDay = double.NaN;
        foreach (Snapshot now in outputs)
        {
            firstDay = double.IsNaN(firstDay) ? now.Day : firstDay;
            interval.EndAt(now);
            for (; started < byStart.Length && measurements[byStart[started]].FromDay <= now.Day + Slack; started++)
            {
                if (measurements[byStart[started]].FromDay >= firstDay - Slack)
                {
                    open.Add(byStart[started]);
                }
            }

            foreach (int i in open)
            {
                (double from, double to, _) = measurements[i];
                integrals[i] += interval.Integral(i, from, to);
                if (to <= now.Day + Slack)
                {
                    fluxes[i] = to > from ? integrals[i] / (to - from) : interval.Flux(i, from);
                    anyFound |= double.IsFinite(fluxes[i]);
                }
            }

            open.RemoveAll(i => measurements[i].ToDay <= now.Day + Slack);

            // With nothing found the pass goes on, so that the error can give the whole period of the run.
            if (open.Count == 0 && started == byStart.Length && anyFound)
            {
                break;
            }

            interval.StartAt(now);
        }

        return new ModelledFluxes(fluxes, firstDay, interval.EndDay);
    }

    /// <summary>Two threads may make the same detector; either will do.</summary>
    private Detector DetectorOf(int measurement)
    {
        ref Detector? kept = ref detectors[channelOf[measurement]];
        if (Volatile.Read(ref kept) is { } known)
        {
            return known;
        }

        var made = new Detector(grid, measurements[measurement].Channel);
        bool hasRoom = Interlocked.Read(ref keptBytes) < MostKeptBytes;
        if (hasRoom && Interlocked.CompareExchange(ref kept, made, null) is null)
        {
            Interlocked.Add(ref keptBytes, made.Bytes);
        }

        return made;
    }

    /// <summary>The time between two outputs. Each channel's flux is computed at most once for each of them.</summary>
    private sealed class OutputInterval(ObservationOperator owner)
    {
        private readonly double[] startPsd = new double[owner.grid.Shape.Nodes];
        private readonly Dictionary<int, (double Start, double End)> current = [];
        private readonly Dictionary<int, double> atStart = [];
        private double[] endPsd = [];
        private double startDay = double.NaN;

        public double EndDay { get; private set; } = double.NaN;

        /// <summary>The first output is an interval of no length.</summary>
        public void EndAt(Snapshot output)
        {
            if (double.IsNaN(startDay))
            {
                StartAt(output);
            }

            EndDay = output.Day;
            endPsd = output.Psd;
        }

        /// <summary>Makes the end of this interval the start of the next.</summary>
        public void StartAt(Snapshot output)
        {
            startDay = output.Day;
            output.Psd.CopyTo(startPsd, 0);
            atStart.Clear();
            foreach ((int channel, (_, double end)) in current)
            {
                atStart[channel] = end;
            }

            current.Clear();
        }

        /// <summary>The flux integrated over the part of a span that lies in this interval.</summary>
        public double Integral(int measurement, double fromDay, double toDay)
        {
            double from = Math.Max(fromDay, startDay);
            double to = Math.Min(toDay, EndDay);
            if (to <= from)
            {
                return 0;
            }

            double middle = Flux(measurement, (from + to) / 2);
            return (to - from) * (Flux(measurement, from) + 4 * middle + Flux(measurement, to)) / 6;
        }

        public double Flux(int measurement, double day)
        {
            (double start, double end) = AtEnds(measurement);
            return day >= EndDay - Slack || startDay == EndDay
                ? end
                : FluxSampler.Between(start, end, (day - startDay) / (EndDay - startDay));
        }

        private (double Start, double End) AtEnds(int measurement)
        {
            int channel = owner.channelOf[measurement];
            if (!current.TryGetValue(channel, out (double Start, double End) fluxes))
            {
                Detector detector = owner.DetectorOf(measurement);
                fluxes.Start = atStart.TryGetValue(channel, out double known) ? known : detector.Flux(startPsd);
                fluxes.End = detector.Flux(endPsd);
                current[channel] = fluxes;
            }

            return fluxes;
        }
    }
}
