using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Sweeps;
using Verb.Formats.Text;

namespace Verb.Analysis.Sweeps.Design;

/// <summary>One <c>--vary</c>: a key with its values, or with a range that is left to the hypercube.</summary>
internal sealed record Variation(Key Key, string[] Values, Interval? Range)
{
    public static Variation Parse(string argument, CaseKeys keys)
    {
        IniEntry entry = IniFile.FromArgument(argument);
        Key key = keys.Require(entry);
        string[] parts = entry.Value.Split(':');
        if (parts.Length < 2
            || !Number.TryParseKp(parts[0], out double low)
            || !Number.TryParseKp(parts[1], out double high))
        {
            string[] values = SweepTable.Split(entry.Value, ',', entry.Place);
            return values.Contains("")
                ? throw entry.Error("expected values with commas between them, or low:high:count")
                : new Variation(key, values, null);
        }

        bool log = parts[^1].Equals("log", StringComparison.OrdinalIgnoreCase);
        var range = new Interval(low, high, log, IsWhole: key is Key<int>);
        return (log ? parts[2..^1] : parts[2..]) switch
        {
            _ when high <= low => throw entry.Error(
                "expected low:high:count, with low below high; the last number is a count, and there is no step"),
            _ when log && low <= 0 => throw entry.Error("expected a log range above 0"),
            [] => new Variation(key, [], range),
            [var text] when int.TryParse(text, out int count) && count is >= 2 and <= Limits.Members => new Variation(
                key,
                [.. Enumerable.Range(0, count).Select(i => range.At(i / (count - 1.0))).Distinct()],
                null),
            _ => throw entry.Error(
                $"expected low:high:count or low:high:count:log, with a count from 2 to {Limits.Members}"),
        };
    }
}
