using System.Diagnostics;
using Verb.App.Figures;
using Verb.Formats;
using Verb.Formats.Stored;
using Verb.Grid;

namespace Verb.App.Plots;

/// <summary>
/// A figure of a run, or of two with their ratio. Each combination of the fixed values gets a panel; a list that is
/// null has a typical value.
/// </summary>
internal sealed record RunPlot(StoredRun Run)
{
    private const int ShellsOfAMap = 180;
    private const int Profiles = 6;
    private const int MostPanels = 24;

    /// <summary>A second run, and the names of the two.</summary>
    public (StoredRun Run, string FirstName, string Name)? Second { get; init; }

    public Moments Moments { get; init; } = new();

    public double[]? Ls { get; init; }

    public double[]? EnergiesMeV { get; init; }

    public double[]? AnglesDegrees { get; init; }

    public double[]? Mus { get; init; }

    public double[]? Ks { get; init; }

    /// <summary>The ends of the flux or PSD scale.</summary>
    public (double Min, double Max)? Range { get; init; }

    /// <summary>The kind that this grid has the axes for.</summary>
    public PlotKind NaturalKind =>
        Grid.Shape switch
        {
            { Ls: > 1, Energies: > 1 } => PlotKind.Flux,
            { Ls: > 1 } => PlotKind.Psd,
            { Energies: > 1 } => PlotKind.Spectrum,
            _ => PlotKind.Angles,
        };

    private StoredGrid Grid => Run.Grid;

    /// <summary>
    /// The picture that a run ends with: the belt at those of three energies that its middle shell has.
    /// </summary>
    public Figure Overview()
    {
        double[] energies = Array.FindAll(
            [0.3, 1, 3],
            mev => Grid.At(Grid.TypicalL, mev, Grid.TypicalAngleDegrees).IsInside);
        bool choosesEnergies = NaturalKind == PlotKind.Flux && energies.Length > 0;
        RunPlot plot = choosesEnergies ? this with { EnergiesMeV = energies } : this;
        return plot.Draw(NaturalKind);
    }

    public Figure Draw(PlotKind kind)
    {
        Cut[] cuts = [.. Cuts(kind).Take(MostPanels + 1)];
        if (cuts.Length > MostPanels)
        {
            throw Place.CommandLine.Error($"these lists make more than the limit of {MostPanels} panels");
        }

        var first = new History(Run, Moments, cuts);
        History? second = SecondHistory(cuts, first);
        bool overTime = kind is PlotKind.Flux or PlotKind.Series;
        double[] days = overTime || Moments.Days is not null ? first.Days : Spread(first.Days, second);
        PanelData[] contents =
        [
            .. cuts.Index().SelectMany(cut => PanelsOf(kind, cut.Item, cut.Index, days, first, second)),
        ];
        return overTime ? AgainstTime(kind, contents, first, second) : AsProfiles(contents, days);
    }

    /// <summary>A few outputs, evenly spread over the time that both runs cover.</summary>
    private static double[] Spread(double[] days, History? second)
    {
        double[] shared = second is null ? days : Array.FindAll(days, day => Covers(second, day));
        return
        [
            .. Enumerable
                .Range(0, Profiles)
                .Select(i => shared[(int)Math.Round(i * (shared.Length - 1.0) / (Profiles - 1))])
                .Distinct(),
        ];
    }

    private static bool Covers(History run, double day) =>
        day >= run.Days[0] - FluxSampler.SlackDays && day <= run.Days[^1] + FluxSampler.SlackDays;

    /// <summary>Even about 1, and wide enough for this share of the ratios.</summary>
    private static Scale RatioScale(double[][] ratios, double share)
    {
        double[] sizes =
        [
            .. ratios
                .SelectMany(line => line)
                .Where(ratio => ratio > 0)
                .Select(ratio => Math.Max(ratio, 1 / ratio))
                .Order(),
        ];
        double size = sizes.Length == 0 ? 1 : sizes[(int)(share * (sizes.Length - 1))];
        double end = Array.Find([1.1, 2, 5, 10, 100, double.PositiveInfinity], round => round >= size);
        return Scale.Log("Ratio", 1 / Math.Min(end, 1000), Math.Min(end, 1000));
    }

    private IEnumerable<Cut> Cuts(PlotKind kind)
    {
        double[] ls = Ls ?? [Grid.TypicalL];
        double[] energies = EnergiesMeV ?? [Grid.TypicalEnergyMeV];
        double[] angles = AnglesDegrees ?? [Grid.TypicalAngleDegrees];
        double[] shells =
            kind == PlotKind.Series ? ls
            : Grid.Shape.Ls == 1 ? Grid.L
            : Axis.Linear(Grid.L.Min(), Grid.L.Max(), ShellsOfAMap);
        return kind switch
        {
            PlotKind.Flux or PlotKind.Series => from mev in energies
                                                from angle in angles
                                                select Cut.AlongL(shells, mev, angle),
            PlotKind.Spectrum => from l in ls from angle in angles select Cut.AlongEnergy(Grid, l, angle),
            PlotKind.Angles => from l in ls from mev in energies select Cut.AlongAngle(Grid, l, mev),
            PlotKind.Psd => from mu in Mus ?? [Grid.TypicalInvariants.Mu]
                            from k in Ks ?? [Grid.TypicalInvariants.K]
                            select Cut.AtInvariants(Grid, mu, k),
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>Two runs are matched by date when both have one, and otherwise by day.</summary>
    private History? SecondHistory(Cut[] cuts, History first)
    {
        if (Second?.Run is not { } other)
        {
            return null;
        }

        double shift = (other.StartTime - Run.StartTime)?.TotalDays ?? 0;
        var history = new History(
            other,
            new Moments(
                Moments.FromDay - shift,
                Moments.ToDay - shift,
                Days: Moments.Days?.Select(day => day - shift).ToArray()),
            cuts,
            shift);
        return Array.Exists(first.Days, day => Covers(history, day))
            ? history
            : throw other.Place.Error("this run covers none of the outputs of the first");
    }

    private PanelData[] PanelsOf(PlotKind kind, Cut cut, int index, double[] days, History first, History? second)
    {
        double[][] Lines(History? run, double[] on) =>
            run is null ? [] : Array.ConvertAll(on, day => run.On(day, index));
        double[] secondDays = second is not null && kind is (PlotKind.Flux or PlotKind.Series) ? second.Days : days;
        double[][] a = Lines(first, days);
        double[][] b = Lines(second, secondDays);
        double decades = kind switch
        {
            PlotKind.Spectrum => 10,
            PlotKind.Flux => 5,
            PlotKind.Series or PlotKind.Angles or PlotKind.Psd => 6,
            _ => throw new UnreachableException(),
        };
        Scale scale = (cut.Quantity with { Min = Range?.Min, Max = Range?.Max, Decades = decades }).Fitted(
            a.Concat(b).SelectMany(line => line));
        if (second is null || Second is not var (_, firstName, secondName))
        {
            return [new PanelData(cut.Title, cut, days, a, scale, first)];
        }

        // Where neither run reaches its scale, a ratio would only compare two floors.
        double[][] ratios =
        [
            .. a.Zip(
                Lines(second, days),
                (under, over) =>
                    under
                        .Zip(over, (x, y) => x > 0 && y > 0 && Math.Max(x, y) >= scale.Min ? y / x : double.NaN)
                        .ToArray()),
        ];
        return
        [
            new PanelData($"{firstName}: {cut.Title}", cut, days, a, scale, first),
            new PanelData($"{secondName}: {cut.Title}", cut, secondDays, b, scale, second),
            new PanelData(
                $"{secondName} / {firstName}",
                cut,
                days,
                ratios,
                RatioScale(ratios, share: kind == PlotKind.Flux ? 0.98 : 1),
                null),
        ];
    }

    private Figure AgainstTime(PlotKind kind, PanelData[] contents, History first, History? second)
    {
        Scale time = Scale.Time(Run.StartTime);
        float mapHeight = contents.Length == 1 ? 250 : 180;
        List<Panel> panels =
        [
            .. contents.Select(one => kind == PlotKind.Flux ? one.AsMap(time, mapHeight) : one.AsSeries(time)),
        ];
        Curve? KpOf(History? run, string name, Ink ink) =>
            run is not null && run.Frames.Any(frame => double.IsFinite(frame.Kp))
                ? new Curve(run.Days, [.. run.Frames.Select(frame => frame.Kp)], name) { Ink = ink }
                : null;
        bool differ =
            second is not null && second.Frames.Any(frame => Math.Abs(frame.Kp - first.KpOn(frame.Day)) > 0.01);
        Curve?[] ofRuns =
        [
            KpOf(first, differ ? Second!.Value.FirstName : "", Ink.Black),
            KpOf(differ ? second : null, Second?.Name ?? "", Ink.Series(1)),
        ];
        Curve[] kp = [.. ofRuns.OfType<Curve>()];
        if (kp.Length > 0)
        {
            panels.Add(new Panel(time, new Scale("Kp", 0, 9) { Step = 3 }) { Height = 75, Curves = kp });
        }

        return new Figure(panels);
    }

    /// <summary>Only the last panel of the first row has the legend, which all share.</summary>
    private Figure AsProfiles(PanelData[] contents, double[] days)
    {
        int columns = contents.Length == 4 ? 2 : Math.Min(contents.Length, 3);
        string format =
            Run.StartTime?.AddDays(days[0]).Year == Run.StartTime?.AddDays(days[^1]).Year
                ? "MMM d HH:mm"
                : "yyyy MMM d";
        string Label(double day) =>
            Run.StartTime is { } start ? start.AddDays(day).AddSeconds(30).ToString(format) : $"Day {day:G4}";
        float height = columns == 1 ? 330 : 280;
        Panel[] panels =
        [
            .. contents.Select((content, i) => content.AsProfiles(day => i == columns - 1 ? Label(day) : "", height)),
        ];
        return new Figure(panels, columns) { ColumnWidth = columns == 1 ? 540 : 410 };
    }
}
