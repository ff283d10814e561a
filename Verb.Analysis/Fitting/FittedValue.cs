using Verb.Analysis.Fitting.Keys;

namespace Verb.Analysis.Fitting;

/// <summary>The fitted value of a key, and how well it is known.</summary>
public sealed class FittedValue
{
    /// <summary>An uncertainty above this share of the prior's width shows that the data told little.</summary>
    private const double UnconstrainedShare = 0.8;

    /// <summary>The two widths are in units of the prior's. The flaw tells why derivatives are lacking.</summary>
    internal FittedValue(FreeKey free, double value, double width, double textbookWidth, string? flaw)
    {
        Free = free;
        Value = value;
        Sigma = width * free.Sigma;
        TextbookSigma = textbookWidth * free.Sigma;
        Low = free.ValueAt(free.Scaled(value) - width);
        High = free.ValueAt(free.Scaled(value) + width);
        Note =
            flaw
            ?? (free.IsOnBound(value) ? "on a bound" : null)
            ?? (width > UnconstrainedShare ? "hardly better known than its prior" : "");
    }

    /// <summary>The key's name.</summary>
    public string Key => Free.Name;

    /// <summary>The best value.</summary>
    public double Value { get; }

    /// <summary>Whether the key was varied in its logarithm.</summary>
    public bool IsLog => Free.IsLog;

    /// <summary>One standard deviation: in dex when <see cref="IsLog"/>, and else in the key's unit.</summary>
    public double Sigma { get; }

    /// <summary>The value less one standard deviation, within the bounds.</summary>
    public double Low { get; }

    /// <summary>The value plus one standard deviation, within the bounds.</summary>
    public double High { get; }

    /// <summary>Why the data do not constrain the key; empty when they do.</summary>
    public string Note { get; }

    /// <summary>What <see cref="Sigma"/> would be if all residuals were independent, with the stated errors.</summary>
    internal double TextbookSigma { get; }

    [Experimental("VerbInternal")]
    public FreeKey Free { get; }
}
