using Verb.Formats.Tables;

namespace Verb.Formats.Observations.Columns;

/// <summary>
/// What the user says that columns mean: NAME=MEANING, where the meaning is a name that Verb understands.
/// </summary>
internal sealed class ColumnNames(IEnumerable<string> stated)
{
    /// <summary>The meaning of a column that is to be left out.</summary>
    public const string Ignore = "ignore";

    private readonly string[] statements = [.. stated];
    private readonly HashSet<string> used = [];

    /// <summary>Whether they are meant for several files, so that each need not name a column of this one.</summary>
    public bool AreShared { get; init; }

    public static InputException Refusal(Table table, int column, string cause)
    {
        string name = table.Names[column];
        string unit = table.UnitOf(column) == "" ? "" : $", in \"{table.UnitOf(column)}\"";
        return table.Place.Error(
            $"the column \"{name}\"{unit}: {cause}. Rename it, or state its meaning, as in "
                + $"--column \"{name}=j_460keV per MeV\" or --column \"{name}={Ignore}\"");
    }

    /// <summary>The stated meaning of a name; null if there is none. A name may itself hold an equals sign.</summary>
    public string? MeaningOf(string name)
    {
        string? statement = Array.Find(
            statements,
            one => one.StartsWith($"{name}=", StringComparison.OrdinalIgnoreCase));
        if (statement is not null)
        {
            used.Add(statement);
        }

        return statement?[(name.Length + 1)..].Trim();
    }

    /// <summary>A stated meaning replaces the name and the unit.</summary>
    public Table Rename(Table table)
    {
        string?[] meanings = Array.ConvertAll(table.Names, MeaningOf);
        RequireAllUsed(table.Names, table.Place);
        return table with
        {
            Names = [.. table.Names.Select((name, i) => meanings[i] == Ignore ? "" : meanings[i] ?? name)],
            Units = [.. table.Names.Select((_, i) => meanings[i] is null ? table.UnitOf(i) : "")],
        };
    }

    public void RequireAllUsed(IEnumerable<string> names, Place place)
    {
        if (!AreShared && Array.Find(statements, statement => !used.Contains(statement)) is { } unused)
        {
            throw place.Error($"\"{unused}\": expected NAME=MEANING, with one of the names {string.Join(", ", names)}");
        }
    }
}
