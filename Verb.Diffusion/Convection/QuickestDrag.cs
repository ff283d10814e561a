namespace Verb.Diffusion.Convection;

/// <summary>
/// VERB-4D's drag: QUICKEST (Leonard 1979) without a limiter. A face takes its spacing and velocity from one node too
/// far up, so the scheme is of first order wherever either varies.
/// </summary>
internal sealed class QuickestDrag(int size) : DragLine(size)
{
    private readonly double[] spacing = new double[size + 1];
    private readonly double[] slope = new double[size + 1];

    protected override double Prepare(ReadOnlySpan<double> v)
    {
        for (int i = 0; i <= Last + 1; i++)
        {
            int from = Math.Min(i, Last - 1);
            spacing[i] = v[from + 1] - v[from];
        }

        double fastest = 0;
        for (int i = 0; i <= Last; i++)
        {
            Width[i] = i == 0 ? spacing[1] : (spacing[i] + spacing[i + 1]) / 2;
            fastest = Math.Max(fastest, Math.Abs(Velocity[i] / spacing[i]));
        }

        return fastest;
    }

    protected override void FindFluxes(ReadOnlySpan<double> v, double lower, double upper, double days)
    {
        for (int j = 0; j <= Last + 1; j++)
        {
            double below = j == 0 ? lower : G[j - 1];
            double above = j > Last ? upper : G[j];
            slope[j] = (above - below) / spacing[j];
        }

        for (int j = 1; j <= Last; j++)
        {
            int node = Math.Min(j, Last - 1);
            double velocity = (Velocity[node] + Velocity[node + 1]) / 2;
            double courant = days * (Velocity[node] / spacing[node] + Velocity[node + 1] / spacing[node + 1]) / 2;
            int upwind = courant >= 0 ? j - 1 : j;
            double curvature = (slope[upwind + 1] - slope[upwind]) / Width[upwind];
            double h = spacing[j];
            double mean = (G[j - 1] + G[j]) / 2;
            Flux[j] = velocity * (mean - courant * h * slope[j] / 2 - h * h * (1 - courant * courant) * curvature / 6);
        }
    }
}
