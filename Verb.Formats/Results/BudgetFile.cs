using Verb.Formats.Text;

namespace Verb.Formats.Results;

/// <summary>budget.dat: two header lines as in out1d.dat, then one row for each output.</summary>
[Experimental("VerbInternal")]
public static class BudgetFile
{
    public const string Name = "budget.dat";

    public static void WriteHeader(ColumnWriter file, IEnumerable<string> labels)
    {
        file.Line($"Variables = {string.Join(", ", labels.Select(label => $"\"{label}\""))}");
        file.Line("ZONE T=\"budget\"");
    }

    /// <summary>The labels of an open file's columns. Its position stays as it is.</summary>
    public static string[] ReadLabels(Stream file)
    {
        long position = file.Position;
        file.Position = 0;
        using var reader = new StreamReader(file, leaveOpen: true);
        string header = reader.ReadLine() ?? "";
        file.Position = position;

        // Every second piece lies between quotes.
        return [.. header.Split('"').Where((_, piece) => piece % 2 == 1)];
    }
}
