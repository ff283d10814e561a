using System.Text;
using MathNet.Numerics.Distributions;
using Verb.Analysis;
using Verb.Cases;
using Verb.Formats.Observations;

namespace Verb.Tests.Analysis.Fitting;

/// <summary>A small case, and noisy observations of it with five other values.</summary>
internal sealed class Twin : IDisposable
{
    public const double NoiseDex = 0.05;

    public static readonly (string Key, double Value)[] Truth =
    [
        ("tau", 2.5),
        ("tauLpp", 12),
        ("constBf", 4),
        ("constKp", 3.2),
        ("psdRadialDiffusion.initial_PSD_some_constant_value", 0.4),
    ];

    private static readonly DateTime Start = new(2013, 3, 1);

    /// <summary>The case's own values are those that a fit starts from.</summary>
    public Twin(int seed = 1)
    {
        Folder = CaseFolder.With(
            "startTime = 2013-03-01", "nDays = 16", "useEnergyDiffusion = No", "useAlphaDiffusion = No",
            "localDiffusionsGrid_L.size = 9", "useLpp = constant", "constLpp = 4", "useBf = constant",
            "tau = 6", "tauLpp = 6", "constBf = 1");
        Case truth = Case.Load(Folder.Root, Truth.Select(one => $"{one.Key}={one.Value}"));
        RunOutput run = RunOutput.Solve(truth, threads: 1).InMemory();
        var noise = new Normal(0, NoiseDex, new Random(seed));
        var text = new StringBuilder("time,L,angle,j_1MeV\n");
        foreach (double l in (double[])[3, 3.5, 4.5, 5, 5.5])
        {
            foreach ((double day, double flux) in run.Flux(new Channel(l, 1, false, 60)))
            {
                text.Append($"{Start.AddDays(day):s},{l},60,{flux * Math.Pow(10, noise.Sample())}\n");
            }
        }

        Observed = Folder.Write("seen.csv", text.ToString());
    }

    public CaseFolder Folder { get; }

    public string Observed { get; }

    public static string[] AllFree => ["--free", .. Truth.Select(one => one.Key)];

    public string[] Arguments(string output, params string[] more) =>
        ["fit", Folder.Root, "--observed", Observed, "--error", $"{NoiseDex}", "--out", Folder[output], .. more];

    public Outcome Fit(int exit, string output, params string[] more)
    {
        Outcome outcome = CaseFolder.Command(Arguments(output, more));
        Assert.True(outcome.Exit == exit, $"exit {outcome.Exit}: {outcome.Error}{outcome.Out}");
        return outcome;
    }

    /// <summary>The rows of a CSV without quotes, each by the names of the header.</summary>
    public Dictionary<string, string>[] Rows(string name)
    {
        string[][] lines = [.. File.ReadLines(Folder[name]).Select(line => line.Split(','))];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public void AssertSameResult(string one, string other) =>
        Assert.All(
            ["fitted.txt", "values.csv", "correlations.csv", "scores.csv"],
            name => Assert.Equal(File.ReadAllText(Folder[$"{one}/{name}"]), File.ReadAllText(Folder[$"{other}/{name}"])));

    public void Dispose() => Folder.Dispose();
}
