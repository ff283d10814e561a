namespace Verb.Diffusion.Convection;

/// <summary>
/// The conservative scheme's drag: upwind, with the monotonised central slope of van Leer (1977), carried half an
/// update forward. It is of second order on a smooth grid, and positive.
/// </summary>
internal sealed class LimitedDrag(int size) : DragLine(size)
{
    /// <summary>A face holds at most twice its cell's value, so two that both flow out cannot empty the cell.</summary>
    private const double MostCourant = 0.24;

    protected override double Prepare(ReadOnlySpan<double> v)
    {
        double fastest = 0;
        for (int i = 1; i < Last; i++)
        {
            Width[i] = (v[i + 1] - v[i - 1]) / 2;
            fastest = Math.Max(fastest, Math.Max(Math.Abs(OnFace(i)), Math.Abs(OnFace(i + 1))) / Width[i]);
        }

        return fastest / MostCourant;
    }

    protected override void FindFluxes(ReadOnlySpan<double> v, double lower, double upper, double days)
    {
        G[0] = lower;
        G[Last] = upper;
        for (int j = 1; j <= Last; j++)
        {
            double velocity = OnFace(j);
            int upwind = velocity >= 0 ? j - 1 : j;
            double stretching = (Velocity[j] - Velocity[j - 1]) / (v[j] - v[j - 1]);
            double distance = (v[j - 1] + v[j] - days * velocity) / 2 - v[upwind];
            double value = G[upwind] * (1 - days * stretching / 2) + Slope(v, upwind) * distance;
            Flux[j] = velocity * Math.Clamp(value, Math.Min(2 * G[upwind], 0), Math.Max(2 * G[upwind], 0));
        }
    }

    private double OnFace(int j) => (Velocity[j - 1] + Velocity[j]) / 2;

    private double Slope(ReadOnlySpan<double> v, int i)
    {
        int lowerFace = Math.Max(i, 1);
        int upperFace = Math.Min(i + 1, Last);
        double below = (G[lowerFace] - G[lowerFace - 1]) / (v[lowerFace] - v[lowerFace - 1]);
        double above = (G[upperFace] - G[upperFace - 1]) / (v[upperFace] - v[upperFace - 1]);
        if (below < 0 != above < 0)
        {
            return 0;
        }

        return Math.MinMagnitude((below + above) / 2, 2 * Math.MinMagnitude(below, above));
    }
}
