using System.Globalization;
using CsvHelper;

namespace Verb.Tests.Analysis.Sweeps;

/// <summary>Runs sweeps of a case folder, and reads them back with no code of the product.</summary>
internal static class Swept
{
    public static Outcome Sweep(this CaseFolder folder, int exit, params string[] arguments)
    {
        Outcome outcome = CaseFolder.Command(["sweep", folder.Root, .. arguments, .. arguments.Contains("--out") ? [] : (string[])["--out", folder["sweep"]]]);
        Assert.True(outcome.Exit == exit, $"exit {outcome.Exit}: {outcome.Error}{outcome.Out}");
        return outcome;
    }

    public static string[] Column(this CaseFolder folder, string name, string sweep = "sweep")
    {
        using var csv = new CsvReader(new StreamReader(folder[$"{sweep}/summary.csv"]), CultureInfo.InvariantCulture);
        return [.. csv.GetRecords<dynamic>().Select(row => (string)((IDictionary<string, object>)row)[name])];
    }

    public static double[] Numbers(this CaseFolder folder, string name) => Array.ConvertAll(folder.Column(name), cell => double.Parse(cell, CultureInfo.InvariantCulture));

    /// <summary>Every file of a lone run with these settings, but for its log, is in the member's folder byte for byte.</summary>
    public static void AssertEqualsRunAlone(this CaseFolder folder, string member, params string[] settings)
    {
        string alone = folder[$"{member}-alone"];
        folder.Run([.. settings, "--out", alone]);
        string[] files = [.. Directory.GetFiles(alone, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(alone, file)).Except(["logfile.log"])];
        Assert.Contains("resolved.ini", files);
        Assert.All(files, name => Assert.True(File.ReadAllBytes(Path.Combine(alone, name)).SequenceEqual(File.ReadAllBytes(Path.Combine(folder[member], name))), name));
        Directory.Delete(alone, recursive: true);
    }

    /// <summary>A case whose members take a second or so, with little output.</summary>
    public static CaseFolder SlowCase() => CaseFolder.With("timeStep = 0.01", "nDays = 20", "general_Output_parameters.iterStep = 480", "useBf = constant", "constBf = 3", "tau = 5");
}
