using System.Text.RegularExpressions;
using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Observations;

/// <summary>
/// SWPC's daily particle data (DPD): the date, the day's fluence of protons and then of electrons above each threshold,
/// and a neutron monitor. The heading names the thresholds, which rise within each species.
/// </summary>
internal static partial class SwpcParticleData
{
    private const int DateWords = 3;

    public static bool Holds(string path) =>
        LineReader.Start(path, 1024).Contains("Daily Particle Data", StringComparison.OrdinalIgnoreCase);

    public static Table Read(string path)
    {
        string[] names = [];
        Place heading = new(path);
        List<TableRow> rows = [];
        foreach ((string text, Place place) in LineReader.Lines(path))
        {
            if (text.StartsWith('#') && Threshold().Matches(text) is { Count: > 0 } thresholds)
            {
                string[] named = NamesOf([.. thresholds.Select(match => double.Parse(match.Groups[1].Value))]);
                if (rows.Count > 0 && !named.SequenceEqual(names))
                {
                    throw place.Error("the channels change here: expected files with the same channels to be joined");
                }

                names = named;
                heading = place;
            }
            else if (!DelimitedTable.IsEmpty(text) && !DelimitedTable.IsComment(text) && !text.StartsWith(':'))
            {
                string[] words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
                if (names is [] || words.Length < names.Length)
                {
                    throw place.Error("expected a date and a fluence for each threshold of the heading above");
                }

                rows.Add(new TableRow(words[..names.Length], place));
            }
        }

        TimeColumns clock =
            (rows is [] ? null : TimeColumns.Find(names, rows[0].Cells, orDays: false))
            ?? throw heading.Error("expected rows of daily particle data, found none");
        return new Table(names, rows, clock, heading);
    }

    private static string[] NamesOf(double[] thresholdsMeV)
    {
        List<string> names = ["year", "month", "day"];
        string species = "proton";
        foreach ((int i, double threshold) in thresholdsMeV.Index())
        {
            if (i > 0 && threshold <= thresholdsMeV[i - 1])
            {
                species = "electron";
            }

            names.Add($"{species} fluence >{threshold} MeV [1/(cm2 day sr)]");
        }

        return names.Count > DateWords ? [.. names] : [];
    }

    [GeneratedRegex(@">\s*([0-9]{0,4}\.?[0-9]{1,4})\s*MeV")]
    private static partial Regex Threshold();
}
