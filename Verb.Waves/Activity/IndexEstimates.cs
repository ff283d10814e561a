namespace Verb.Waves.Activity;

/// <summary>
/// Stand-ins for an index that a file lacks. Those from Kp are least-squares fits to the hourly OMNI2 data of December
/// 2010 to December 2014, with which both correlate at 0.78.
/// </summary>
[Experimental("VerbInternal")]
public static class IndexEstimates
{
    /// <summary>ln(AE + offset) at Kp 0, and its rise with each unit of Kp.</summary>
    private const double QuietLogAe = 4.390;
    private const double LogAePerKp = 0.430;

    /// <summary>Dst at rest and its fall with the mean of Kp², in nT, and the memory of that mean.</summary>
    private const double QuietDst = 1.71;
    private const double DstPerSquareOfKp = -3.25;
    private const double DstMemoryDays = 0.5;

    /// <summary>OMNI's pressure in nPa, over the density in cm⁻³ times the square of the speed in km/s.</summary>
    private const double PressurePerNV2 = 2e-6;

    /// <summary>AE in nT.</summary>
    public static double AE(double kp) => Math.Exp(QuietLogAe + LogAePerKp * kp) - ActivityScale.AeOffset;

    /// <summary>Dst in nT for each hour, from the Kp of that hour and those before.</summary>
    public static double[] Dst(double[] hourlyKp)
    {
        double share = Relaxation.ShareOfAnHour(DstMemoryDays);
        double meanSquare = hourlyKp[0] * hourlyKp[0];
        double[] dst = new double[hourlyKp.Length];
        for (int hour = 0; hour < dst.Length; hour++)
        {
            meanSquare += share * (hourlyKp[hour] * hourlyKp[hour] - meanSquare);
            dst[hour] = QuietDst + DstPerSquareOfKp * meanSquare;
        }

        return dst;
    }

    /// <summary>Protons per cm³, from the pressure in nPa.</summary>
    public static double Density(double pressure, double speedKmPerSecond) =>
        pressure / (PressurePerNV2 * speedKmPerSecond * speedKmPerSecond);
}
