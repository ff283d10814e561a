namespace Verb.Analysis.Sweeps.Design;

/// <summary>The range of a key, even in its value or in its logarithm.</summary>
internal sealed record Interval(double Low, double High, bool IsLog, bool IsWhole)
{
    /// <summary>Just under a half, so that no sample rounds to a whole number outside the range.</summary>
    private const double Widening = 0.4999;

    /// <summary>A value this near 0, as a share of the range, is 0 but for rounding.</summary>
    private const double RoundingShare = 1e-14;

    /// <summary>The value at a share of the way, to twelve digits, so that a tenth of 3 is 0.3.</summary>
    public string At(double share)
    {
        double value = IsLog
            ? Math.Exp(double.Lerp(Math.Log(Low), Math.Log(High), share))
            : double.Lerp(Low, High, share);
        if (!IsLog && share is > 0 and < 1 && Math.Abs(value) < RoundingShare * (High - Low))
        {
            value = 0;
        }

        return (IsWhole ? Math.Round(value, MidpointRounding.AwayFromZero) : value).ToString("G12");
    }

    /// <summary>As <see cref="At"/>, but the whole numbers at the ends are as likely as the others.</summary>
    public string Sample(double share) =>
        (IsWhole ? this with { Low = Low - Widening, High = High + Widening } : this).At(share);
}
