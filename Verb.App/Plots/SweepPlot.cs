using System.Collections.Concurrent;
using MathNet.Numerics.Statistics;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps;
using Verb.Analysis.Sweeps.Storage;
using Verb.App.Figures;
using Verb.Formats;
using Verb.Formats.Stored;
using Verb.Formats.Text;

namespace Verb.App.Plots;

/// <summary>
/// The finished members of a sweep at a few points: their flux against time with its spread, and their last flux
/// against each key that is a number.
/// </summary>
/// <param name="Folder">The sweep.</param>
/// <param name="Open">Opens a member's folder.</param>
/// <param name="MomentsOf">The period to show of a run.</param>
internal sealed record SweepPlot(SweepFolder Folder, Func<string, StoredRun> Open, Func<StoredRun, Moments> MomentsOf)
{
    private const int MostNamed = 7;
    private const int MostLines = 200;
    private const int MostTimes = 400;
    private const int MostPoints = 8;

    /// <summary>
    /// When all three lists are null, the sweep's probes are shown. Otherwise a list that is null has a typical value.
    /// </summary>
    public double[]? Ls { get; init; }

    public double[]? EnergiesMeV { get; init; }

    public double[]? AnglesDegrees { get; init; }

    public (double Min, double Max)? Range { get; init; }

    public Figure Draw(ILogger log)
    {
        SweepPlan plan = Folder.ReadPlan();
        Member[] done = Array.FindAll(plan.Members, member => Folder.StateOf(member).Status == Status.Done);
        FluxProbe[] points = done is []
            ? throw new Place(Folder.Root).Error("no member of this sweep is done yet")
            : Points(plan, Open(Folder.Of(done[0])).Grid);
        Cut[] cuts = Array.ConvertAll(points, point => Cut.AlongL([point.L], point.EnergyMeV, point.AngleDegrees));
        Track[] tracks = Read(done, cuts, log);
        int[] keys =
        [
            .. Enumerable
                .Range(0, plan.Keys.Length)
                .Where(key => tracks.Select(track => track.Value(key)).Where(double.IsFinite).Distinct().Count() > 1)
                .Take(points.Length == 1 ? 8 : 3),
        ];
        Scale time = Scale.Time(tracks.DistinctBy(track => track.Start).Count() == 1 ? tracks[0].Start : null);
        List<Panel> panels = [];
        for (int i = 0; i < points.Length; i++)
        {
            Scale flux = Scale.Flux(Range?.Min, Range?.Max).Fitted(tracks.SelectMany(track => track.Flux[i]));
            panels.Add(
                AgainstTime(plan, tracks, i, time, flux) with
                {
                    Title = $"L = {points[i].L:G3}, {cuts[i].Title}",
                });
            panels.AddRange(
                keys.Select(key =>
                    AgainstKey(
                        plan.Keys[key],
                        key,
                        tracks,
                        i,
                        Range is null ? Closely(tracks.Select(track => track.Flux[i][^1])) : flux)));
        }

        return new Figure(
            panels,
            points.Length > 1 ? 1 + keys.Length
                : panels.Count == 4 ? 2
                : Math.Min(panels.Count, 3))
        {
            Title =
                tracks.Length == plan.Members.Length
                    ? $"{tracks.Length} members"
                    : $"{tracks.Length} of {plan.Members.Length} members",
        };
    }

    private static Panel AgainstTime(SweepPlan plan, Track[] tracks, int point, Scale time, Scale flux)
    {
        double[] days = tracks.MaxBy(track => track.Days[^1] - track.Days[0])!.Days;
        double[][] sorted = Array.ConvertAll(
            days,
            day => tracks.Select(track => track.On(day, point)).Where(double.IsFinite).Order().ToArray());
        double[] Quantile(double share) =>
            Array.ConvertAll(
                sorted,
                values => SortedArrayStatistics.QuantileCustom(values, share, QuantileDefinition.R7));
        var whole = new Band(days, Quantile(0), Quantile(1), "Range") { Ink = Ink.Grey };
        if (tracks.Length <= MostNamed)
        {
            string Label(Member member) =>
                member.Name != "" && plan.Keys.Length == plan.TableKeys
                    ? member.Name
                    : string.Join(", ", plan.Keys.Zip(member.Values, Setting).Where(setting => setting != ""));
            return new Panel(time, flux)
            {
                Bands = [whole],
                Curves = [.. tracks.Select(track => new Curve(track.Days, track.Flux[point], Label(track.Member)))],
            };
        }

        int count = Math.Min(tracks.Length, MostLines);
        IEnumerable<Track> shown = Enumerable
            .Range(0, count)
            .Select(i => tracks[(int)((long)i * tracks.Length / count)]);
        return new Panel(time, flux)
        {
            Bands = [whole, new Band(days, Quantile(0.25), Quantile(0.75), "Middle half")],
            Curves =
            [
                .. shown.Select(
                    (track, i) =>
                        new Curve(track.Days, track.Flux[point], i == 0 ? "Members" : "")
                        {
                            Ink = Ink.Grey,
                            Stroke = Stroke.Thin,
                        }),
                new Curve(days, Quantile(0.5), "Median") { Ink = Ink.Series(0) },
            ],
        };
    }

    /// <summary>Short enough for a legend.</summary>
    private static string Setting(string key, string value) =>
        value == ""
            ? ""
            : $"{(key.Length > 24 ? "…" + key[^20..] : key)} = "
                + $"{(Number.TryParse(value, out double number) ? $"{number:G4}" : Path.GetFileName(value))}";

    /// <summary>A spread within a power of ten is lost on a log scale.</summary>
    private static Scale Closely(IEnumerable<double> fluxes) =>
        fluxes.Max() < 10 * fluxes.Min()
            ? (Scale.Flux() with { IsLog = false }).Fitted(fluxes, margin: 0.1)
            : Scale.Flux().Fitted(fluxes);

    private static Panel AgainstKey(string name, int key, Track[] tracks, int point, Scale flux)
    {
        Track[] given = Array.FindAll(tracks, track => double.IsFinite(track.Value(key)));
        double[] values = Array.ConvertAll(given, track => track.Value(key));
        double low = values.Min();
        double high = values.Max();

        // Values that crowd at the low end were spaced by ratios.
        Scale scale =
            low > 0 && high >= 10 * low && values.Distinct().Median() < low + (high - low) / 3
                ? Scale.Log(name, low / 1.3, high * 1.3)
                : new Scale(name).Fitted(values, margin: 0.06);
        return new Panel(scale, flux)
        {
            Title = "At the end",
            Curves =
            [
                new Curve(values, Array.ConvertAll(given, track => track.Flux[point][^1])) { Stroke = Stroke.Dots },
            ],
        };
    }

    private FluxProbe[] Points(SweepPlan plan, StoredGrid grid)
    {
        FluxProbe[] points =
            (Ls ?? EnergiesMeV ?? AnglesDegrees) is null && plan.Probes.Length > 0
                ? [.. plan.Probes.Select(probe => probe with { Day = null }).Distinct().Take(MostPoints)]
                :
                [
                    .. from l in Ls ?? [grid.TypicalL]
                    from mev in EnergiesMeV ?? [grid.TypicalEnergyMeV]
                    from angle in AnglesDegrees ?? [grid.TypicalAngleDegrees]
                    select new FluxProbe(l, mev, angle),
                ];
        return points.Length <= MostPoints
            ? points
            : throw Place.CommandLine.Error($"these lists make more than the limit of {MostPoints} points for a sweep");
    }

    /// <summary>
    /// A member that cannot be shown, as when the grid varies and a point lies off its own, is left out.
    /// </summary>
    private Track[] Read(Member[] members, Cut[] cuts, ILogger log)
    {
        var tracks = new Track?[members.Length];
        ConcurrentQueue<InputException> errors = [];
        Parallel.For(
            0,
            members.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            i =>
            {
                try
                {
                    StoredRun run = Open(Folder.Of(members[i]));
                    IReadOnlyList<Frame> all = new History(run, MomentsOf(run), cuts).Frames;
                    Frame[] frames =
                    [
                        .. all.Where((_, n) => n % (1 + all.Count / MostTimes) == 0 || n == all.Count - 1),
                    ];
                    tracks[i] = new Track(
                        members[i],
                        run.StartTime,
                        Array.ConvertAll(frames, frame => frame.Day),
                        [.. cuts.Select((_, cut) => Array.ConvertAll(frames, frame => frame.Values[cut][0]))]);
                }
                catch (InputException error)
                {
                    errors.Enqueue(error);
                }
            });
        if (errors.TryPeek(out InputException? first))
        {
            log.LogWarning(
                "{Count} members are left out; {Cause}",
                errors.Count < members.Length ? errors.Count : throw first,
                first.Message);
        }

        return [.. tracks.OfType<Track>()];
    }

    /// <summary>A member's flux at each point, over time.</summary>
    private sealed record Track(Member Member, DateTime? Start, double[] Days, double[][] Flux)
    {
        public double Value(int key) => Number.TryParseKp(Member.Values[key], out double value) ? value : double.NaN;

        /// <summary>NaN outside its run.</summary>
        public double On(double day, int point)
        {
            int next = Array.BinarySearch(Days, day - FluxSampler.SlackDays) is var found && found < 0 ? ~found : found;
            return next < Days.Length && Days[next] <= day + FluxSampler.SlackDays ? Flux[point][next]
                : next == 0 || next == Days.Length ? double.NaN
                : FluxSampler.Between(
                    Flux[point][next - 1],
                    Flux[point][next],
                    (day - Days[next - 1]) / (Days[next] - Days[next - 1]));
        }
    }
}
