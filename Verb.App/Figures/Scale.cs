namespace Verb.App.Figures;

/// <summary>An axis or a colour bar. An end that is not given follows the data.</summary>
[Experimental("VerbInternal")]
public sealed record Scale(string Label, double? Min = null, double? Max = null)
{
    public const string FluxUnit = "cm⁻² s⁻¹ sr⁻¹ keV⁻¹";

    public bool IsLog { get; init; }

    /// <summary>
    /// The most powers of ten that a log scale shows when its lower end follows the data, which may reach down to a
    /// floor.
    /// </summary>
    public double Decades { get; init; } = 6;

    /// <summary>Makes the values days since this time, shown as dates.</summary>
    public DateTime? Origin { get; init; }

    /// <summary>The distance between labels on a linear scale; by default a round number.</summary>
    public double? Step { get; init; }

    public static Scale Log(string label, double? min = null, double? max = null) =>
        new(label, min, max) { IsLog = true };

    public static Scale Flux(double? min = null, double? max = null) => Log($"Flux ({FluxUnit})", min, max);

    /// <summary>Days of a run: dates if its start is known.</summary>
    public static Scale Time(DateTime? start, double? fromDay = null, double? toDay = null) =>
        new(start is null ? "Time (days)" : "UTC", fromDay, toDay) { Origin = start };

    /// <summary>Where a value lies along the axis; NaN for one that it cannot show.</summary>
    public double Position(double value)
    {
        if (!double.IsFinite(value) || (IsLog && value <= 0))
        {
            return double.NaN;
        }

        return IsLog ? Math.Log10(value) : value;
    }

    /// <summary>
    /// This scale with both ends set. On a log scale, those that follow the data are whole powers of ten.
    /// </summary>
    public Scale Fitted(IEnumerable<double> values, double margin = 0)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        foreach (double position in Min is null || Max is null ? values.Select(Position).Where(double.IsFinite) : [])
        {
            low = Math.Min(low, position);
            high = Math.Max(high, position);
        }

        (low, high) =
            low > high ? (0, 1)
            : IsLog ? (Math.Floor(low + 1e-6), Math.Ceiling(high - 1e-6))
            : (low - margin * (high - low), high + margin * (high - low));
        high = Max is { } max ? Position(max) : high;
        low =
            Min is { } min ? Position(min)
            : IsLog ? Math.Max(low, high - Decades)
            : low;
        if (high - low <= 1e-9 * Math.Abs(high))
        {
            double room = IsLog ? 1 : Math.Max(0.5, 1e-3 * Math.Abs(high));
            (low, high) =
                Min is null == Max is null ? (low - room, low + room)
                : Min is null ? (high - room, high)
                : (low, low + room);
        }

        return IsLog
            ? this with
            {
                Min = Math.Pow(10, low),
                Max = Math.Pow(10, high),
            }
            : this with
            {
                Min = low,
                Max = high,
            };
    }
}
