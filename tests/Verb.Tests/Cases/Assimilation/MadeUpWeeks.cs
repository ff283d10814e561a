using Verb.Tests.Cases.Belt.Calibrated;

namespace Verb.Tests.Cases.Assimilation;

/// <summary>The hindcast on a coarse grid, with made-up files from 1 January 2020: a stream every nine days.</summary>
internal static class MadeUpWeeks
{
    public static readonly DateTime Start = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static string Case => Checkout.File("test-cases/hindcast");

    public static string[] Keys(CaseFolder folder) =>
    [
        "localDiffusionsGrid_L.size=9", "localDiffusionsGrid_epc.size=14", "localDiffusionsGrid_alpha.size=7",
        "startTime=2020-01-01", "outputPicture=No", "general_Output_parameters.iterStep=8",
        $"fileKp={folder["wind.csv"]}", $"fileSolarWind={folder["wind.csv"]}",
    ];

    /// <summary>Writes wind.csv. The solar wind is missing on the days for which <paramref name="isGap"/> holds.</summary>
    public static void WriteWind(CaseFolder folder, int days, Predicate<double>? isGap = null, double revisedFrom = 1e9) =>
        folder.Write("wind.csv", Wind.Rows("Kp,V,Pdyn,Bz", days, day =>
        {
            double stream = Math.Sin(2 * Math.PI * day / 9) + 0.3 * Math.Sin(1.9 * day);
            double kp = 2.2 + 1.5 * stream + (day >= revisedFrom ? 0.5 : 0);
            double pressure = 2 * Math.Exp(0.7 * Math.Cos(2 * Math.PI * day / 9));
            return isGap?.Invoke(day) == true ? $"{kp:F2},,," : $"{kp:F2},{450 + 110 * stream:F0},{pressure:F2},{Math.Sin(7 * day):F1}";
        }));

    /// <summary>Writes goes.csv, with the days from <paramref name="first"/> up to <paramref name="days"/>.</summary>
    public static string WriteGoes(CaseFolder folder, int days, Func<int, double>? factor = null, int first = 0)
    {
        IEnumerable<string> rows = Enumerable.Range(first, days - first).Select(day =>
        {
            double level = Math.Exp(Math.Sin(2 * Math.PI * (day - 2) / 9)) * (factor?.Invoke(day) ?? 1);
            return $"{Start.AddDays(day):yyyy-MM-dd},{15000 * level:F0},{400 * level:F1}\n";
        });
        return $"observations={folder.Write("goes.csv", $"date,J_gt0p8MeV,J_gt2MeV\n{string.Concat(rows)}")}";
    }

    /// <summary>The rows of a CSV, by the names of its columns.</summary>
    public static Dictionary<string, string>[] Table(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column]);
}
