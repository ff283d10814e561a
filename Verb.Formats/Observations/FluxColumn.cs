using System.Text.RegularExpressions;
using Verb.Formats.Indices;
using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

/// <summary>
/// A column of measured flux, as its name describes it: j_460keV, J_gt0p8MeV, "E>2 MeV", or plain flux.
/// </summary>
/// <param name="Index">Its place in the table.</param>
/// <param name="EnergyMeV">NaN when the name has none.</param>
/// <param name="IsIntegral">Whether it is the flux above that energy.</param>
/// <param name="Unit">Brings a flux per MeV to one per keV.</param>
[Experimental("VerbInternal")]
public sealed partial record FluxColumn(int Index, double EnergyMeV, bool IsIntegral, double Unit)
{
    /// <summary>Columns that go with a flux but are none.</summary>
    private static readonly string[] Companions =
    [
        "err", "error", "unc", "uncertainty", "sigma", "std", "flag", "qual", "quality", "hours", "count", "counts",
        "n",
    ];

    /// <summary>
    /// SWPC's JSON repeats its one channel, such as ">=2 MeV", in a column named energy. That counts as part of the
    /// name.
    /// </summary>
    public static FluxColumn[] In(Table table)
    {
        int energy = Array.IndexOf(table.Names, "energy");
        string channel =
            energy >= 0
            && table.Rows[0].Cells[energy] is var first
            && Energy().IsMatch(first)
            && table.Rows.TrueForAll(row => row.Cells[energy] == first)
                ? first
                : "";
        return
        [
            .. table
                .ValueColumns.Select(index =>
                    Named(index, table.Names[index] == "flux" ? $"flux {channel}" : table.Names[index]))
                .OfType<FluxColumn>(),
        ];
    }

    /// <summary>NaN for a blank, a filler, or a value that is not positive and so has no logarithm.</summary>
    public double Flux(Table table, TableRow row) =>
        table.Number(row, Index) is > 0 and var flux && !(flux >= 99_999 && IndexKind.AE.IsFiller(flux))
            ? flux * Unit
            : double.NaN;

    private static FluxColumn? Named(int index, string name)
    {
        string[] words = Table.Words(name);
        Match energy = Energy().Match(name);
        if (words.Any(Companions.Contains) || !(energy.Success || words is ["j", ..] || words.Contains("flux")))
        {
            return null;
        }

        double size = energy.Success
            ? double.Parse(energy.Groups["number"].Value.ToUpperInvariant().Replace('P', '.').Replace(',', '.'))
            : double.NaN;
        bool integral = Above().IsMatch(name);
        bool perMeV = !integral && Table.Words(Energy().Replace(name, " ")).Contains("mev");
        return new FluxColumn(
            index,
            energy.Groups["unit"].Value is ['k' or 'K', ..] ? size / 1000 : size,
            integral,
            perMeV ? 1e-3 : 1);
    }

    [GeneratedRegex(
        @"(?<!(cm|sr|s)[-^]*)(?<number>[0-9]{1,6}([.p,][0-9]{1,6})?)[ _]?(?<unit>[km]e ?v)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Energy();

    [GeneratedRegex(@"[>≥]|(?<![a-z])(gt|above|integral)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Above();
}
