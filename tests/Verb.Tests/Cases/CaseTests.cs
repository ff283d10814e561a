using Verb.Cases;
using Verb.Formats;

namespace Verb.Tests.Cases;

/// <summary>A case through its public members.</summary>
public sealed class CaseTests : IDisposable
{
    private readonly CaseFolder folder = CaseFolder.With("useBf = constant", "constBf = 3", "tau = 5");

    [Fact]
    public void OneCaseServesManyRunsAndEachEqualsTheCommand()
    {
        folder.Run("constKp=4");
        Case loaded = Case.Load(folder.Root, ["constKp=4"]);
        Parallel.For(0, 3, i => loaded.Run(new RunOptions { Folder = folder[$"run-{i}"], Threads = 1 }));
        Assert.All([0, 1, 2], i => AssertSameOutput($"run-{i}"));
        Assert.Contains("constKp = 4", File.ReadAllText(folder["run-2/logfile.log"]));
    }

    [Fact]
    public void ACancelledRunResumes()
    {
        folder.Run();
        Case loaded = Case.Load(folder.Root);
        var options = new RunOptions { Folder = folder["stopped"], Resume = true };
        using var stop = new CancellationTokenSource();
        var halfway = new Heard(share => (share >= 0.5 ? stop : null)?.Cancel());
        Assert.Throws<OperationCanceledException>(() => loaded.Run(options, halfway, stop.Token));

        List<double> shares = [];
        loaded.Run(options, new Heard(shares.Add));
        Assert.Equal([0.5, 0.75, 1], shares.Distinct());
        AssertSameOutput("stopped");
    }

    [Fact]
    public void WithoutALogAMistypedOverrideIsRefused() =>
        Assert.Contains(
            "the nearest is nDays",
            Assert.Throws<InputException>(() => Case.Load(folder.Root, ["nDyas=2"])).Message);

    [Fact]
    public void TheExceptionOfTheFirstReleaseIsFoundWhereItWas() =>
        Assert.Same(typeof(InputException), Type.GetType("Verb.Formats.InputException, Verb.Formats"));

    public void Dispose() => folder.Dispose();

    private void AssertSameOutput(string other) =>
        Assert.Equal(File.ReadAllText(folder["Output/OutPSD.dat"]), File.ReadAllText(folder[$"{other}/OutPSD.dat"]));

    private sealed class Heard(Action<double> hear) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => hear(value.Share);
    }
}
