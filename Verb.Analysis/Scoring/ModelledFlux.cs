using Verb.Formats.Observations;
using Verb.Formats.Stored;

namespace Verb.Analysis.Scoring;

/// <summary>What a run gives for each observation, in one pass over its output.</summary>
internal sealed class ModelledFlux(StoredRun run)
{
    /// <summary>Along an orbit no channel comes twice, and keeping them all would only fill the memory.</summary>
    private const int KeptDetectors = 100;

    private readonly Dictionary<Channel, Detector> detectors = [];

    /// <summary>The days of the outputs that the last pass saw.</summary>
    public (double First, double Last) Days { get; private set; } = (double.NaN, double.NaN);

    /// <summary>
    /// The mean flux over each span, or the flux at its instant; NaN unless it lies within the run and on the grid.
    /// </summary>
    public double[] Over((double From, double To, Channel Channel)[] spans)
    {
        const double slack = FluxSampler.SlackDays;
        double[] fluxes = Array.ConvertAll(spans, _ => double.NaN);
        double[] sums = new double[spans.Length];
        double[] before = new double[run.Grid.Shape.Nodes];
        var waiting = new Queue<int>(Enumerable.Range(0, spans.Length).OrderBy(i => spans[i].From));
        Dictionary<Channel, double> earlier = [];
        Dictionary<Channel, double> later = [];
        List<int> open = [];
        foreach (Snapshot now in run.Snapshots())
        {
            double then = double.IsNaN(Days.Last) ? now.Day : Days.Last;
            Days = (double.IsNaN(Days.First) ? now.Day : Days.First, now.Day);
            while (waiting.TryPeek(out int next) && spans[next].From <= now.Day + slack)
            {
                open.AddRange(spans[waiting.Dequeue()].From >= Days.First - slack ? [next] : []);
            }

            foreach (int i in open)
            {
                (double from, double to, Channel channel) = spans[i];
                double At(double day) =>
                    day >= now.Day - slack || then == now.Day
                        ? Flux(channel, now.Psd, later)
                        : FluxSampler.Between(
                            Flux(channel, before, earlier),
                            Flux(channel, now.Psd, later),
                            (day - then) / (now.Day - then));
                double start = Math.Max(from, then);
                double end = Math.Min(to, now.Day);
                sums[i] += end > start ? (end - start) * (At(start) + 4 * At((start + end) / 2) + At(end)) / 6 : 0;
                fluxes[i] =
                    to > now.Day + slack ? double.NaN
                    : to > from ? sums[i] / (to - from)
                    : At(from);
            }

            open.RemoveAll(i => spans[i].To <= now.Day + slack);
            if (open.Count + waiting.Count == 0 && Array.Exists(fluxes, double.IsFinite))
            {
                break;
            }

            earlier = later;
            later = [];
            now.Psd.CopyTo(before, 0);
        }

        return fluxes;
    }

    private double Flux(Channel channel, double[] psd, Dictionary<Channel, double> known)
    {
        if (known.TryGetValue(channel, out double flux))
        {
            return flux;
        }

        if (detectors.Count > KeptDetectors)
        {
            detectors.Clear();
        }

        return known[channel] = (
            detectors.GetValueOrDefault(channel) ?? (detectors[channel] = new Detector(run.Grid, channel))
        ).Flux(psd);
    }
}
