using Verb.App.Figures;

namespace Verb.App.Plots;

/// <summary>What one panel shows: values at [day][node] of a cut, for a run or for the ratio of two.</summary>
/// <param name="Title">Above the panel.</param>
/// <param name="Cut">The nodes.</param>
/// <param name="Days">The times.</param>
/// <param name="Values">One line for each time.</param>
/// <param name="Scale">Of the values, with both ends set.</param>
/// <param name="Source">The run, for its plasmapause; null for a ratio.</param>
internal sealed record PanelData(
    string Title,
    Cut Cut,
    double[] Days,
    double[][] Values,
    Scale Scale,
    History? Source)
{
    /// <summary>In colour against time, with the plasmapause.</summary>
    public Panel AsMap(Scale time, float height)
    {
        double[,] values = new double[Days.Length, Cut.Nodes.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i / Cut.Nodes.Length, i % Cut.Nodes.Length] = Values[i / Cut.Nodes.Length][i % Cut.Nodes.Length];
        }

        Curve[] curves = [];
        if (Source is not null && Source.Frames.Any(frame => double.IsFinite(frame.Lpp)))
        {
            double[] lpp = [.. Source.Frames.Select(frame => frame.Lpp)];
            curves = [new Curve(Source.Days, lpp, "Plasmapause") { Ink = Ink.White }];
        }

        return new Panel(time, Cut.Along)
        {
            Title = Title,
            Height = height,
            Map = new ColourMap(Days, Cut.Nodes, values, Scale, Diverging: Source is null),
            Curves = curves,
        };
    }

    /// <summary>A curve against time for each node.</summary>
    public Panel AsSeries(Scale time) =>
        new(time, Scale)
        {
            Title = Title,
            Height = 200,
            Curves =
            [
                .. Cut.Nodes.Select(
                    (node, i) =>
                        new Curve(Days, Array.ConvertAll(Values, line => line[i]), $"{Cut.Along.Label} = {node:G3}")),
            ],
        };

    /// <summary>A curve along the cut for each time.</summary>
    public Panel AsProfiles(Func<double, string> label, float height) =>
        new(Cut.Along, Scale)
        {
            Title = Title,
            Height = height,
            Curves =
            [
                .. Days.Select(
                    (day, i) => new Curve(Cut.Nodes, Values[i], label(day)) { Ink = Ink.Ordered(i, Days.Length) }),
            ],
        };
}
