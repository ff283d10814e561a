using Verb.Formats.Text;

namespace Verb.Formats.Results;

/// <summary>
/// out1d.dat: two header lines, then the time and the drivers in one row for each zone of OutPSD.dat.
/// </summary>
[Experimental("VerbInternal")]
public static class DriverFile
{
    public const string Name = "out1d.dat";

    /// <summary>Readers look columns up by label, so a repeated one gets a number.</summary>
    public static void WriteHeader(ColumnWriter file, IEnumerable<string> labels)
    {
        List<string> unique = ["time"];
        foreach (string label in labels)
        {
            unique.Add(
                Enumerable
                    .Range(1, unique.Count + 1)
                    .Select(n => n == 1 ? label : $"{label}_{n}")
                    .First(name => !unique.Contains(name)));
        }

        file.Line($"Variables = {string.Join(", ", unique.Select(label => $"\"{label}\""))}");
        file.Line("ZONE T=\"1d-output\"");
    }
}
