using MathNet.Numerics.Statistics;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Formats;
using Verb.Formats.Indices;
using Verb.Formats.Series;

namespace Verb.Tests.Formats.Indices;

/// <summary>Files as they were downloaded.</summary>
public class ProvidersFilesTests
{
    [SkippableFact]
    public void AllAreReadAndThoseThatOverlapAgree()
    {
        IndexFile[] files = [.. Directory.GetFiles(Checkout.Shared("data/indices")).Order(StringComparer.Ordinal).Select(Read)];
        Assert.All(files, file => Assert.All(file.Kinds, kind => Assert.True(file[kind]!.Values.Count > 60, file.Path)));
        int compared = 0;
        foreach ((IndexFile one, IndexFile other, IndexKind kind) in from one in files from other in files where one != other from kind in one.Kinds.Intersect(other.Kinds) select (one, other, kind))
        {
            (DatedValue A, DatedValue B)[] pairs = [.. one[kind]!.Values.Join(other[kind]!.Values, a => a.Start, b => b.Start, (a, b) => (a, b))];
            if (pairs.Length == 0 || (one.Path + other.Path).Contains("Hp30", StringComparison.Ordinal))
            {
                continue;
            }

            // GFZ has since revised the values that its nowcasts mark as preliminary. The next test holds those.
            bool nowcast = (one.Path + other.Path).Contains("nowcast", StringComparison.Ordinal);
            pairs = Array.FindAll(pairs, pair => !nowcast || pair.A.Start < new DateTime(2024, 5, 1));
            Assert.All(pairs, pair => Assert.True(pair.A.Value == pair.B.Value, $"{one.Path}, {other.Path}: {pair}"));
            compared += pairs.Length;
        }

        Assert.True(compared > 8000, $"{compared}");
    }

    /// <summary>A row has one Kp or eight, from its eighth word on; −1 stands for none.</summary>
    [SkippableTheory]
    [InlineData("gfz_Kp_ap_nowcast_2024-04-14_05-13.txt", 1)]
    [InlineData("gfz_Kp_ap_Ap_SN_F107_nowcast_2025.txt", 8)]
    public void EachValueOfANowcastIsTheOneInItsText(string name, int perRow)
    {
        string path = Checkout.Shared($"data/indices/{name}");
        IEnumerable<(DateTime Start, double Thirds)> expected =
            from line in File.ReadLines(path)
            where !line.StartsWith('#')
            let words = Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), double.Parse)
            from i in Enumerable.Range(0, perRow)
            where words[7 + i] >= 0
            let day = new DateTime((int)words[0], (int)words[1], (int)words[2])
            select (day.AddHours(perRow == 1 ? words[3] : 3 * i), Math.Round(3 * words[7 + i]));
        Assert.Equal(expected, Read(path)[IndexKind.Kp]!.Values.Select(kp => (kp.Start, Math.Round(3 * kp.Value, 9))));
    }

    /// <summary>Hp30 is another index, made to resemble Kp.</summary>
    [SkippableFact]
    public void HalfHourlyHpFollowsKp()
    {
        List<DatedValue> hp = Read(Checkout.Shared("data/indices/gfz_Hp30_2009-01.json"))[IndexKind.Kp]!.Values, kp = Read(Checkout.Shared("data/indices/gfz_Kp_def2009.wdc"))[IndexKind.Kp]!.Values;
        Assert.InRange(Correlation.Pearson(hp.Chunk(6).Take(248).Select(six => six.Average(value => value.Value)), kp.Take(248).Select(value => value.Value)), 0.9, 1);
    }

    private static IndexFile Read(string path) => IndexFile.Read(path, new InputFolder(Checkout.Root, NullLogger.Instance));
}
