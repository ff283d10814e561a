using Verb.Analysis.Forecasts;
using Verb.App.Figures;
using Verb.Formats.Stored;

namespace Verb.App.Plots;

/// <summary>
/// One forecast for an operator: both channels of GOES with their ranges, then the whole belt and Kp.
/// </summary>
internal sealed class ForecastPlot
{
    private const int PastDays = 10;
    private const string IntegralUnit = "cm⁻² s⁻¹ sr⁻¹";

    private readonly ForecastDay[] days;
    private readonly GoesRecord observed;
    private readonly double issueDay;
    private readonly Scale time;
    private readonly Cut cut;
    private readonly History history;

    /// <summary>Takes the run of the forecast, the days of its last issue, and what GOES saw before it.</summary>
    public ForecastPlot(StoredRun run, ForecastDay[] days, GoesRecord observed)
    {
        this.days = days;
        this.observed = observed;
        issueDay = (Issued - run.StartTime!.Value).TotalDays;
        double firstDay = Math.Max(issueDay - PastDays, 0);
        time = Scale.Time(run.StartTime, firstDay, issueDay + days.Length);
        cut = Cut.AlongL(run.Grid.L, run.Grid.TypicalEnergyMeV, run.Grid.TypicalAngleDegrees);
        history = new History(run, new Moments(firstDay), [cut]);
    }

    private DateTime Issued => days[0].Issued;

    public Figure Figure()
    {
        IEnumerable<string> chances = days.Take(5).Select(day => $"{day.Date:d MMM} {100 * day.AlertProbability:F0} %");
        Panel high = Goes(GoesChannel.Both[1]);
        Curve alert = new(
            [time.Min!.Value, time.Max!.Value],
            [ForecastDay.AlertFlux, ForecastDay.AlertFlux],
            "Alert level")
        {
            Ink = Ink.Series(1),
            Stroke = Stroke.Dashed,
        };
        high = high with
        {
            Title = $"{high.Title}. Chance of passing {ForecastDay.AlertFlux}:  {string.Join(",  ", chances)}",
            Curves = [.. high.Curves, alert],
            Height = 210,
        };
        return new Figure([high, Goes(GoesChannel.Both[0]), Belt(), Kp()])
        {
            Title = $"Electron forecast, issued {Issued:yyyy-MM-dd HH:mm} UTC",
        };
    }

    /// <summary>Each day's value is drawn across the day.</summary>
    private Panel Goes(GoesChannel goes)
    {
        double[] edges = [.. days.SelectMany(day => (double[])[issueDay + day.LeadDays - 1, issueDay + day.LeadDays])];
        double[] Across(Func<ForecastFlux, double> part) =>
            [.. days.SelectMany(day => Enumerable.Repeat(part(goes.Of(day)), 2))];
        int[] back = [.. Enumerable.Range(1, Math.Min(PastDays, (int)issueDay))];
        double[] seen = Array.ConvertAll(back, ago => observed.MeanOfDay(goes, Issued.AddDays(-ago)));
        return new Panel(time, Scale.Log(IntegralUnit))
        {
            Title = $"Geostationary, daily mean above {goes.EnergyMeV} MeV",
            Height = 130,
            Bands = [new Band(edges, Across(flux => flux.P10), Across(flux => flux.P90), "8 days in 10")],
            Curves =
            [
                new(edges, Across(flux => flux.Flux), "Forecast") { Ink = Ink.Series(0) },
                new(Array.ConvertAll(back, ago => issueDay - ago + 0.5), seen, "Observed")
                {
                    Ink = Ink.Black,
                    Stroke = Stroke.Dots,
                },
            ],
        };
    }

    private Panel Belt()
    {
        double[,] flux = new double[history.Days.Length, cut.Nodes.Length];
        for (int frame = 0; frame < history.Days.Length; frame++)
        {
            for (int shell = 0; shell < cut.Nodes.Length; shell++)
            {
                flux[frame, shell] = history.Frames[frame].Values[0][shell];
            }
        }

        return new Panel(time, new Scale("L", cut.Nodes[0], cut.Nodes[^1]))
        {
            Title = $"The belt at {cut.Title}; after the dashed line, with the expected drivers",
            Height = 160,
            Map = new ColourMap(history.Days, cut.Nodes, flux, cut.Quantity with { Decades = 4 }),
            Curves =
            [
                new([issueDay, issueDay], [cut.Nodes[0], cut.Nodes[^1]]) { Ink = Ink.White, Stroke = Stroke.Dashed },
            ],
        };
    }

    private Panel Kp() =>
        new(time, new Scale("Kp", 0, 9) { Step = 3 })
        {
            Height = 70,
            Curves =
            [
                new(history.Days, [.. history.Frames.Select(frame => frame.Kp)]) { Ink = Ink.Black },
                new([issueDay, issueDay], [0, 9]) { Ink = Ink.Grey, Stroke = Stroke.Dashed },
            ],
        };
}
