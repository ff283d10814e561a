namespace Verb.App.Figures;

/// <summary>A mark on an axis, at a <see cref="Scale.Position"/>. A minor one has no label.</summary>
internal readonly record struct Mark(double Position, string? Label = null);

/// <summary>The marks of a fitted scale: round numbers, powers of ten, or dates.</summary>
internal static class Ticks
{
    private static readonly (double Hours, double Minor)[] ClockSteps =
    [
        (1 / 6.0, 1 / 12.0),
        (0.5, 1 / 6.0),
        (1, 0.5),
        (2, 1),
        (3, 1),
        (6, 1),
        (12, 3),
        (24, 6),
        (48, 12),
        (96, 24),
        (168, 24),
        (336, 168),
    ];

    /// <summary>With about <paramref name="most"/> labels at most.</summary>
    public static Mark[] Of(Scale scale, int most)
    {
        double low = scale.Position(scale.Min!.Value);
        double high = scale.Position(scale.Max!.Value);
        double slack = 1e-5 * (high - low);
        IEnumerable<Mark> marks =
            scale.IsLog ? Logarithmic(low, high, most)
            : scale.Origin is { } origin && HasDates(scale) ? Dates(origin, low, high, most)
            : Linear(low, high, most, scale.Step);
        return
        [
            .. marks
                .Where(mark => mark.Position >= low - slack && mark.Position <= high + slack)
                .Select(mark => mark with { Position = Math.Clamp(mark.Position, low, high) }),
        ];
    }

    /// <summary>The label of an axis, with the part of the date that its marks leave out.</summary>
    public static string Caption(Scale scale)
    {
        if (scale.Origin is not { } origin || !HasDates(scale))
        {
            return scale.Origin is null ? scale.Label : "Time (days)";
        }

        DateTime from = origin.AddDays(scale.Min!.Value + 1e-5);
        DateTime to = origin.AddDays(scale.Max!.Value - 1e-5);
        return from.Date == to.Date ? $"{from:d MMMM yyyy} ({scale.Label})"
            : from.Year == to.Year ? $"{from:yyyy} ({scale.Label})"
            : $"{from:yyyy}–{to:yyyy} ({scale.Label})";
    }

    public static string PowerOfTen(int exponent) =>
        "10" + string.Concat(exponent.ToString().Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    private static bool HasDates(Scale scale) =>
        scale.Origin is { Year: > 500 and < 9000 } && Math.Max(-scale.Min!.Value, scale.Max!.Value) < 1e5;

    private static IEnumerable<long> Multiples(double low, double high, double step)
    {
        for (long n = (long)Math.Floor(low / step); n * step <= high + step; n++)
        {
            yield return n;
        }
    }

    private static string Plain(double value) =>
        (value + 0).ToString(Math.Abs(value) is 0 or (> 1e-6 and < 1e7) ? "0.#########" : "0.###e0").Replace('-', '−');

    private static IEnumerable<Mark> Linear(double low, double high, int most, double? given)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / most)));
        int factor = Array.Find([1, 2, 5, 10], round => round * power * most >= 0.999 * (high - low));
        double step = given ?? factor * power;
        int partsOfRound = factor == 2 ? 4 : 5;
        int parts = given is null ? partsOfRound : 3;
        return Multiples(low, high, step / parts)
            .Select(n => new Mark(n * step / parts, n % parts == 0 ? Plain(n / parts * step) : null));
    }

    private static IEnumerable<Mark> Logarithmic(double low, double high, int most)
    {
        if (high - low < 0.7)
        {
            return Linear(Math.Pow(10, low), Math.Pow(10, high), Math.Min(most, 6), null)
                .Select(mark => mark with { Position = Math.Log10(mark.Position) });
        }

        int every = Math.Max(1, (int)Math.Ceiling((high - low) / most - 1e-6));
        string? Label(int digit, int exponent)
        {
            bool isLabelled = digit == 1 ? exponent % every == 0 : high - low < 1.7 && digit is 2 or 5;
            if (!isLabelled)
            {
                return null;
            }

            bool nearOne = low > -2.5 && high < 2.5;
            string factor = digit == 1 ? "" : $"{digit}×";
            return nearOne ? Plain(digit * Math.Pow(10, exponent)) : factor + PowerOfTen(exponent);
        }

        return from exponent in Multiples(low, high, 1)
               from digit in Enumerable.Range(1, every == 1 ? 9 : 1)
               select new Mark(exponent + Math.Log10(digit), Label(digit, (int)exponent));
    }

    private static IEnumerable<Mark> Dates(DateTime origin, double low, double high, int most)
    {
        DateTime first = origin.AddDays(low).Date;
        var clockStep = Array.Find(ClockSteps, step => step.Hours * most >= 23.99 * (high - low));
        if (clockStep is ( > 0 and var hours, var minor))
        {
            double offset = (first - origin).TotalDays;
            return from n in Multiples(24 * (low - offset), 24 * (high - offset), minor)
                   let time = first.AddMinutes(Math.Round(60 * n * minor))
                   select new Mark(
                       (time - origin).TotalDays,
                       n % (int)Math.Round(hours / minor) != 0
                           ? null
                           : time.ToString(time == time.Date ? "MMM d" : "HH:mm"));
        }

        int months = Array.Find([1, 2, 3, 6, 12, 24, 60, 120, 600, 12000], count => 31.0 * count * most >= high - low);
        int minorMonths = months > 12 ? 12 : 1;
        return from n in Multiples(0, (high - low) / 30 + 12, minorMonths)
               let time = new DateTime(first.Year, 1, 1).AddMonths((int)n * minorMonths)
               select new Mark(
                   (time - origin).TotalDays,
                   (12 * time.Year + time.Month - 1) % months != 0
                       ? null
                       : time.ToString(
                           months >= 12 ? "yyyy"
                           : time.Month == 1 ? "MMM yyyy"
                           : "MMM"));
    }
}
