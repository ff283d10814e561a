using Verb.Waves.Radial;

namespace Verb.Cases.Belt.Initial;

/// <summary>
/// The steady state of radial diffusion with loss, L² d/dL (DLL/L² dP/dL) = P/τ, for the DLL of Brautigam and Albert.
/// It is solved on fine nodes of its own, so it does not depend on the grid of the case.
/// </summary>
internal sealed class SteadyProfile
{
    private const int Intervals = 6000;

    private readonly double innerL;
    private readonly double width;
    private readonly double[] fromInner = new double[Intervals + 1];
    private readonly double[] fromOuter = new double[Intervals + 1];

    /// <summary>Finds the two solutions that are 1 at one end and 0 at the other.</summary>
    public SteadyProfile(double innerL, double outerL, double kp, double lossPerDay)
    {
        this.innerL = innerL;
        width = (outerL - innerL) / Intervals;
        double Conductance(double l) => DllModel.BrautigamAlbert.OfLAndKp(l, kp) / (l * l * width * width);

        // Elimination leaves P[i] = fromInner[i] + fromOuter[i] P[i + 1].
        fromInner[0] = 1;
        double below = Conductance(innerL + width / 2);
        for (int i = 1; i < Intervals; i++)
        {
            double l = innerL + i * width;
            double above = Conductance(l + width / 2);
            double diagonal = below * (1 - fromOuter[i - 1]) + above + lossPerDay / (l * l);
            fromInner[i] = below * fromInner[i - 1] / diagonal;
            fromOuter[i] = above / diagonal;
            below = above;
        }

        fromOuter[Intervals] = 1;
        for (int i = Intervals - 1; i > 0; i--)
        {
            fromInner[i] += fromOuter[i] * fromInner[i + 1];
            fromOuter[i] *= fromOuter[i + 1];
        }
    }

    /// <summary>
    /// The profile that is <paramref name="inner"/> at the inner end and <paramref name="outer"/> at
    /// <paramref name="anchorL"/>.
    /// </summary>
    public double At(double l, double inner, double anchorL, double outer) =>
        inner * At(fromInner, l)
        + (outer - inner * At(fromInner, anchorL)) * At(fromOuter, l) / Math.Max(At(fromOuter, anchorL), 1e-300);

    private double At(double[] solution, double l)
    {
        double x = Math.Clamp((l - innerL) / width, 0, Intervals);
        int i = Math.Min((int)x, Intervals - 1);
        return solution[i] + (x - i) * (solution[i + 1] - solution[i]);
    }
}
