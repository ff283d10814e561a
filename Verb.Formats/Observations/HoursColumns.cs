using System.Text.RegularExpressions;
using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

/// <summary>
/// The columns that tell how many hours of data went into a mean. One such as hours_0p8 goes with the flux of that
/// energy, J_gt0p8MeV; one without a number goes with all, if it is the only one.
/// </summary>
internal static partial class HoursColumns
{
    /// <summary>The place of a flux's column of hours.</summary>
    /// <exception cref="InputException">There is none, or more than one way to pair them.</exception>
    public static int Of(FluxColumn flux, FluxColumn[] fluxes, Table table)
    {
        int[] all = [.. table.ValueColumns.Where(column => Table.Words(table.Names[column]).Contains("hours"))];
        if (all is [var only] && !Energy().IsMatch(table.Names[only]))
        {
            return only;
        }

        string name = table.Names[flux.Index];
        int[] own = Array.FindAll(all, column => Fits(table.Names[column], flux));
        if (own is [])
        {
            throw table.Place.Error(
                $"{name} has no column of hours: expected one with its energy, as hours_0p8 goes with J_gt0p8MeV, or "
                    + "a single one named hours");
        }

        FluxColumn[] claimants = Array.FindAll(fluxes, other => Fits(table.Names[own[0]], other));
        if (own.Length > 1 || claimants.Length > 1)
        {
            throw table.Place.Error(
                $"cannot tell how {string.Join(" and ", own.Select(column => table.Names[column]))} and "
                    + $"{string.Join(" and ", claimants.Select(other => table.Names[other.Index]))} pair: expected "
                    + "one column of hours for each energy");
        }

        return own[0];
    }

    /// <summary>A number without a unit may be in keV or in MeV.</summary>
    private static bool Fits(string name, FluxColumn flux)
    {
        Match energy = Energy().Match(name);
        if (!energy.Success)
        {
            return false;
        }

        double size = double.Parse(
            energy.Groups["number"].Value.ToUpperInvariant().Replace('P', '.').Replace(',', '.'));
        return energy.Groups["unit"].Value switch
        {
            "" => size == flux.EnergyMeV || size / 1000 == flux.EnergyMeV,
            ['k' or 'K', ..] => size / 1000 == flux.EnergyMeV,
            _ => size == flux.EnergyMeV,
        };
    }

    [GeneratedRegex(@"(?<number>[0-9]{1,6}([.p,][0-9]{1,6})?)[ _]?(?<unit>[km]e ?v)?", RegexOptions.IgnoreCase)]
    private static partial Regex Energy();
}
