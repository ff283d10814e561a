using System.Globalization;
using Verb.App;

namespace Verb.Tests;

/// <summary>What the command printed and returned.</summary>
internal sealed record Outcome(int Exit, string Out, string Error);

/// <summary>A temporary case that is run through the command line, in this process, and read back with no code of the product.</summary>
internal sealed class CaseFolder : IDisposable
{
    /// <summary>For a test that expects the very numbers of backward Euler, or of a one-sided difference on a face.</summary>
    public const string Classic = "psdLocalDiffusions.approximationMethod = AM_Block_LR";

    /// <summary>5 x 7 x 5 nodes, a day in four steps, f = 1, and nothing that acts but radial diffusion.</summary>
    private const string Small = """
        nDays = 1
        timeStep = 6
        outputPicture = No
        localDiffusionsGrid_L.size = 5
        localDiffusionsGrid_L.min = 2
        localDiffusionsGrid_L.max = 6
        localDiffusionsGrid_epc.size = 7
        localDiffusionsGrid_epc.min = 0.1
        localDiffusionsGrid_epc.max = 2
        localDiffusionsGrid_alpha.size = 5
        localDiffusionsGrid_alpha.min = 10
        localDiffusionsGrid_alpha.max = 90
        sourcesAndLosses.useLossCone = No
        psdRadialDiffusion.initial_PSD_Type = IPSDT_CONSTANT
        psdRadialDiffusion.initial_PSD_some_constant_value = 1
        """;

    private readonly Scratch scratch = new();

    /// <summary>Keeps computed wave tables out of the user's cache.</summary>
    static CaseFolder()
    {
        var cache = new Scratch();
        Environment.SetEnvironmentVariable("VERB_CACHE", cache.Root);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => cache.Dispose();
    }

    public static Verb.Grid.Shape SmallShape => new(5, 7, 5);

    public string Root => scratch.Root;

    public string this[string name] => scratch[name];

    /// <summary>The small case, with these lines first, so that they win.</summary>
    public static CaseFolder With(params string[] lines)
    {
        var folder = new CaseFolder();
        folder.Write("Parameters.ini", string.Join('\n', [.. lines, Small]));
        return folder;
    }

    public static Outcome Command(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int exit = CommandLine.Run(arguments, new Terminal(output, error));
        return new Outcome(exit, output.ToString(), error.ToString());
    }

    public string Write(string name, string text) => scratch.Write(name, text);

    public void Write(string name, IEnumerable<double> values) => Write(name, string.Join('\n', values));

    public Outcome Run(params string[] arguments) => Succeeded(Command(["run", Root, .. arguments]));

    /// <summary>Runs a folder of test-cases with its output here.</summary>
    public Outcome RunExample(string name, params string[] arguments) =>
        Succeeded(Command(["run", Checkout.File($"test-cases/{name}"), "--out", this["Output"], .. arguments]));

    /// <summary>Asserts exit code 2, a message with all these parts, and no new file but the log and the grid.</summary>
    public void AssertRefused(params string[] parts)
    {
        string[] Files() =>
            Array.FindAll(
                Directory.GetFiles(Root, "*", SearchOption.AllDirectories),
                path => Path.GetFileName(path) is not ("logfile.log" or "perp_grid.plt" or "rad_grid.plt"));
        string[] before = Files();
        Outcome outcome = Command("run", Root);
        Assert.True(outcome.Exit == 2, outcome.Error);
        Assert.All(parts, part => Assert.True(outcome.Error.Contains(part, StringComparison.Ordinal), $"no \"{part}\" in {outcome.Error}"));
        Assert.Equal(before, Files());
    }

    /// <summary>The rows of an output file below its two header lines.</summary>
    public double[][] Rows(string name) => [.. File.ReadLines(this[$"Output/{name}"]).Skip(2).Select(line => Array.ConvertAll(line.Split('\t'), Parse))];

    public double[][] Zones() =>
        [.. File.ReadAllText(this["Output/OutPSD.dat"]).Split("ZONE").Skip(1).Select(zone => Array.ConvertAll(zone.TrimEnd().Split('\n')[1..], Parse))];

    public void Dispose() => scratch.Dispose();

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Outcome Succeeded(Outcome outcome)
    {
        Assert.True(outcome.Exit == 0, outcome.Error);
        return outcome;
    }
}
