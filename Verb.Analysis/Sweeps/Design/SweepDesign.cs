using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Sweeps;
using Verb.Formats.Text;

namespace Verb.Analysis.Sweeps.Design;

/// <summary>
/// What is to vary. The members are the product of the table's rows, the lists and the hypercube's samples; the last of
/// these changes fastest.
/// </summary>
internal sealed record SweepDesign(string[] Varied, string? Table, int? Samples, int? Seed)
{
    /// <summary>A plan whose members are not yet checked or numbered.</summary>
    public SweepPlan Plan(string caseFile, IniEntry[] settings)
    {
        static bool IsDoubtful(IniEntry setting) =>
            setting.Value.Contains(',') && Number.TryParse(setting.Value, out _, decimalComma: true);
        if (Array.Find(settings, IsDoubtful) is { } doubtful)
        {
            throw doubtful.Error("this could be a list or one number: expected --vary before it, or a decimal point");
        }

        var known = new CaseKeys(caseFile);
        SweepTable? table = Table is null ? null : SweepTable.Read(Table, known.Find, known.Nearest);
        Variation[] all = Array.ConvertAll(Varied, argument => Variation.Parse(argument, known));
        Variation[] lists = Array.FindAll(all, one => one.Range is null);
        Variation[] ranges = Array.FindAll(all, one => one.Range is not null);
        Key[] keys = [.. table?.Keys ?? [], .. lists.Concat(ranges).Select(one => one.Key)];
        IEnumerable<Key> set = settings.Select(setting => known.Find(setting.Key)).OfType<Key>();
        if (Fault(keys, ranges, set.DistinctBy(key => key.Name)) is { } fault)
        {
            bool inTable = table is not null && Twice(table.Keys, []) is not null;
            throw (inTable ? new Place(Table!) : Place.CommandLine).Error(fault);
        }

        List<string[][]> factors = [.. lists.Select(list => Array.ConvertAll(list.Values, value => new[] { value }))];
        if (Samples is { } samples)
        {
            factors.Add(LatinHypercube.Sample(Array.ConvertAll(ranges, one => one.Range!), samples, Seed ?? 1));
        }

        SweepRow[] rows = table?.Rows ?? [new SweepRow([], "", 0)];
        double count = factors.Aggregate((double)rows.Length, (product, factor) => product * factor.Length);
        if (count > Limits.Members)
        {
            throw Place.CommandLine.Error($"that makes {count:G10} members; the limit is {Limits.Members}");
        }

        IEnumerable<Member> members = rows.Select(row => new Member(row.Values, row.Name, row.Line));
        members = factors.Aggregate(
            members,
            (sofar, factor) =>
                from member in sofar
                from more in factor
                select member with
                {
                    Values = [.. member.Values, .. more],
                });
        return new SweepPlan(
            caseFile,
            [.. settings.Select(setting => $"{setting.Key}={setting.Value}")],
            [.. keys.Select(key => key.Name)],
            [.. members])
        {
            Table = Table,
            TableKeys = table?.Keys.Length ?? 0,
        };
    }

    private string? Fault(Key[] varied, Variation[] ranges, IEnumerable<Key> set)
    {
        if (varied is [])
        {
            return "nothing varies: expected --vary or --table";
        }

        if (ranges is [var range, ..] && Samples is null)
        {
            return $"{range.Key.Name} has a range without a count: expected low:high:count, or --samples N";
        }

        if (ranges is [] && (Samples ?? Seed) is not null)
        {
            return "--samples and --seed need a range: expected --vary key=low:high";
        }

        return Twice(varied, set) is { } twice
            ? $"{twice} is given twice: expected it to be fixed, or to vary in one way"
            : null;
    }

    private static string? Twice(Key[] varied, IEnumerable<Key> set) =>
        varied
            .Concat(set)
            .Where(key => !key.Accumulates)
            .GroupBy(key => key.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1)
            ?.Key;
}
