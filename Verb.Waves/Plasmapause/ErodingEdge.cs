using Verb.Waves.Activity;

namespace Verb.Waves.Plasmapause;

/// <summary>
/// An edge in L that convection drives inward within hours, and that recovers over days: the plasmapause, or the inner
/// edge of the injections. It relaxes towards an L that follows the activity. The form is Verb's own; it replaces the
/// published models' "highest Kp of the last day" by a memory without jumps.
/// </summary>
/// <param name="ErosionDays">The time constant while the edge moves inward.</param>
/// <param name="RefillDays">The time constant while it moves outward.</param>
[Experimental("VerbInternal")]
public sealed record ErodingEdge(double ErosionDays, double RefillDays)
{
    /// <summary>No storm drives the edge further in than this, however far a straight line in Dst would.</summary>
    public const double InnermostL = 2;

    /// <summary>The share of a shell that lies outside a soft edge: a logistic step of this width in L.</summary>
    public static double ShareOutside(double l, double edgeL, double width) => 1 / (1 + Math.Exp((edgeL - l) / width));

    /// <summary>The edge's L at the end of each hour. It starts on the first target.</summary>
    public double[] Follow(double[] hourlyTargetL)
    {
        double inward = Relaxation.ShareOfAnHour(ErosionDays);
        double outward = Relaxation.ShareOfAnHour(RefillDays);
        double edge = Math.Max(hourlyTargetL[0], InnermostL);
        double[] ls = new double[hourlyTargetL.Length];
        for (int hour = 0; hour < ls.Length; hour++)
        {
            double target = Math.Max(hourlyTargetL[hour], InnermostL);
            edge += (target < edge ? inward : outward) * (target - edge);
            ls[hour] = edge;
        }

        return ls;
    }
}
