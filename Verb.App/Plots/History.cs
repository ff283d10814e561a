using Verb.Formats.Stored;

namespace Verb.App.Plots;

/// <summary>One moment of a history: the drivers, and the values along each cut.</summary>
internal sealed record Frame(double Day, double Kp, double Lpp, double[][] Values);

/// <summary>
/// Cuts through a run over time, in bounded memory. Whenever there are more frames than a picture has pixels across,
/// every second one is dropped; the first and the last stay.
/// </summary>
internal sealed class History
{
    public const int MostFrames = 2048;

    private readonly List<Frame> frames = [];

    /// <summary><paramref name="shiftDays"/> is added to each time, to count from another run's start.</summary>
    public History(StoredRun run, Moments moments, Cut[] cuts, double shiftDays = 0)
    {
        Probe[][] probes = Array.ConvertAll(cuts, cut => Array.ConvertAll(cut.Nodes, node => cut.At(run.Grid, node)));
        if (Array.FindIndex(probes, line => !Array.Exists(line, probe => probe.IsInside)) is >= 0 and int lost)
        {
            throw run.Place.Error($"{cuts[lost].Title}: this lies off the grid, which has {run.Grid.Extent}");
        }

        long count = 0;
        long stride = 1;
        Frame? last = null;
        foreach (Snapshot now in moments.Of(run))
        {
            last = new Frame(
                now.Day + shiftDays,
                now.Kp,
                now.Lpp,
                [.. cuts.Select((cut, i) => Array.ConvertAll(probes[i], probe => cut.Value(probe, now.Psd)))]);
            if (count++ % stride == 0)
            {
                frames.Add(last);
            }

            if (frames.Count == MostFrames)
            {
                int index = 0;
                frames.RemoveAll(_ => index++ % 2 == 1);
                stride *= 2;
            }
        }

        if (!ReferenceEquals(last, frames[^1]))
        {
            frames.Add(last!);
        }

        Days = [.. frames.Select(frame => frame.Day)];
    }

    public IReadOnlyList<Frame> Frames => frames;

    public double[] Days { get; }

    /// <summary>Kp at an output of this run; NaN on any other day.</summary>
    public double KpOn(double day) =>
        frames.Find(frame => Math.Abs(frame.Day - day) <= FluxSampler.SlackDays)?.Kp ?? double.NaN;

    /// <summary>The values along a cut on any day; NaN outside the run.</summary>
    public double[] On(double day, int cut)
    {
        int next = Array.BinarySearch(Days, day - FluxSampler.SlackDays) is var found && found < 0 ? ~found : found;
        return next < Days.Length && Days[next] <= day + FluxSampler.SlackDays ? frames[next].Values[cut]
            : next == 0 || next == Days.Length ? Array.ConvertAll(frames[0].Values[cut], _ => double.NaN)
            :
            [
                .. frames[next - 1]
                    .Values[cut]
                    .Zip(
                        frames[next].Values[cut],
                        (a, b) => FluxSampler.Between(a, b, (day - Days[next - 1]) / (Days[next] - Days[next - 1]))),
            ];
    }
}
