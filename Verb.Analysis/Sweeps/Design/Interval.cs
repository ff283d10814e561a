namespace Verb.Analysis.Sweeps.Design;

/// <summary>The range of a key, even in its value or in its logarithm.</summary>
internal sealed record Interval(double Low, double High, bool IsLog, bool IsWhole)
{
    /// <summary>The value at a share of the way, to twelve digits, so that a tenth of 3 is 0.3.</summary>
    public string At(double share)
    {
        double value = IsLog
            ? Math.Exp(double.Lerp(Math.Log(Low), Math.Log(High), share))
            : double.Lerp(Low, High, share);
        value = !IsLog && share is > 0 and < 1 && Math.Abs(value) < 1e-14 * (High - Low) ? 0 : value;
        return (IsWhole ? Math.Round(value, MidpointRounding.AwayFromZero) : value).ToString("G12");
    }

    /// <summary>As <see cref="At"/>, but the whole numbers at the ends are as likely as the others.</summary>
    public string Sample(double share) =>
        (IsWhole ? this with { Low = Low - 0.4999, High = High + 0.4999 } : this).At(share);
}
