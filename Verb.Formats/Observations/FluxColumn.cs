using Verb.Formats.Indices;
using Verb.Formats.Observations.Columns;
using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

/// <summary>A column of measured electron flux, as its name and its unit describe it.</summary>
[Experimental("VerbInternal")]
public sealed record FluxColumn
{
    /// <summary>A row of nines of this size or more is a filler.</summary>
    private const double LeastFiller = 99_999;

    /// <summary>A logarithm beyond this is a filler such as −999, or no logarithm at all.</summary>
    private const double LargestLogarithm = 40;

    private FluxColumn(int index, FluxMeaning meaning)
    {
        Index = index;
        Meaning = meaning;
    }

    /// <summary>Its place in the table.</summary>
    public int Index { get; }

    /// <summary>NaN when the name has none.</summary>
    public double EnergyMeV => Meaning.EnergyMeV;

    /// <summary>Whether it is the flux above that energy.</summary>
    public bool IsIntegral => Meaning.IsIntegral;

    internal FluxMeaning Meaning { get; }

    /// <summary>The columns of electron flux; those of other particles are left out.</summary>
    /// <exception cref="InputException">One of them is not wholly understood.</exception>
    public static FluxColumn[] In(Table table)
    {
        // SWPC's JSON repeats its one channel, such as ">=2 MeV", in a column named energy.
        int energy = Array.IndexOf(table.Names, "energy");
        string channel = energy < 0 ? "" : table.Rows[0].Cells[energy];
        bool isOneChannel =
            channel.EndsWith("eV", StringComparison.OrdinalIgnoreCase)
            && table.Rows.TrueForAll(row => row.Cells[energy] == channel);
        bool hasEnergies = table.Names.Any(name => Table.Words(name) is ["e" or "energy" or "ekev" or "emev", ..]);
        List<FluxColumn> columns = [];
        foreach (int index in table.ValueColumns)
        {
            string name = table.Names[index] == "flux" && isOneChannel ? $"flux {channel}" : table.Names[index];
            if (name != ""
                && FluxMeaning.Of(name, table.UnitOf(index)) is { OtherSpecies: null } meaning
                && (hasEnergies || !double.IsNaN(meaning.EnergyMeV) || meaning.Fault is null))
            {
                columns.Add(
                    meaning.Fault is null
                        ? new FluxColumn(index, meaning)
                        : throw ColumnNames.Refusal(table, index, meaning.Fault));
            }
        }

        return [.. columns];
    }

    /// <summary>NaN for a blank, a filler, or a value that is not positive and so has no logarithm.</summary>
    public double Flux(Table table, TableRow row)
    {
        double number = table.Number(row, Index);
        if (Meaning.LogBase is not { } logBase)
        {
            bool isFiller = number >= LeastFiller && IndexKind.AE.IsFiller(number);
            return number > 0 && !isFiller ? number * Meaning.Factor : double.NaN;
        }

        if (Math.Abs(number) <= LargestLogarithm)
        {
            return Math.Pow(logBase, number) * Meaning.Factor;
        }

        return IndexKind.Bz.IsFiller(number)
            ? double.NaN
            : throw table.Error(row, Index, "expected the logarithm of a flux, as the column's name says");
    }
}
