using Verb.Analysis;
using Verb.Analysis.Fitting;
using Verb.Analysis.Scoring;
using Verb.Cases;
using Verb.Formats.Observations;
using Xunit.Abstractions;

namespace Verb.Tests.Analysis.Fitting;

public sealed class FitTests(ITestOutputHelper output) : IDisposable
{
    private readonly Twin twin = new();

    [Theory]
    [InlineData]
    [InlineData("timeStep=12", "localDiffusionsGrid_alpha.size=3")]
    public void FiveKnownValuesAreRecoveredWithinTheirUncertainties(params string[] coarse)
    {
        var end = new DateTime(2013, 3, 13);
        FitResult result = (Of(twin) with { To = end, Coarse = coarse }).Run();
        Assert.True(result.Converged);
        foreach ((FittedValue found, (_, double truth)) in result.Values.Zip(Twin.Truth))
        {
            output.WriteLine($"{found.Key}: {found.Value:G4} ± {found.Sigma:G2} dex; the truth is {truth}");
            Assert.InRange(Math.Log10(found.Value / truth) / found.Sigma, -2.5, 2.5);
            Assert.InRange(found.Sigma, 1e-4, 0.1);
            Assert.Equal("", found.Note);
        }

        // Five shells, four times a day, for 12 days and then for 4 with both ends.
        FitScores scores = Assert.Single(result.Scores);
        Assert.Equal((240, 85), (scores.Fitted.Mean.Count, scores.HeldOut!.Mean.Count));
        Assert.InRange(result.Costs[^1], 240 - 70, 240 + 70);

        // The case that was written gives the same score when it is run alone.
        RunOutput alone = RunOutput.Solve(Case.Load(result.CasePath), threads: 1);
        Assert.Equal(scores.HeldOut.Mean, Score.Of(alone, ObservationFile.Read(twin.Observed), new() { From = end }).Mean);
    }

    [Fact]
    public void TheStatedUncertaintiesMatchTheScatterOverManyTwins()
    {
        List<double> misses = [];
        for (int seed = 2; seed < 10; seed++)
        {
            using var other = new Twin(seed);
            FitResult result = Of(other).Run();
            misses.AddRange(result.Values.Zip(Twin.Truth, (found, truth) => Math.Log10(found.Value / truth.Value) / found.Sigma));
        }

        double rms = Math.Sqrt(misses.Average(miss => miss * miss));
        output.WriteLine($"RMS miss {rms:F2} σ; {misses.Count(miss => Math.Abs(miss) < 2)} of {misses.Count} within 2 σ");
        Assert.InRange(rms, 0.4, 1.2);
    }

    [Fact]
    public void AKilledFitGoesOnWithoutRepeatingAndOnAnyThreadsEndsAlike()
    {
        twin.Fit(0, "whole", [.. Twin.AllFree, "--threads", "3"]);
        string members = twin.Folder["killed/members"];
        using (var process = new VerbProcess(twin.Arguments("killed", [.. Twin.AllFree, "--threads", "1"])))
        {
            SpinWait.SpinUntil(() => Directory.Exists(members) && Directory.GetFiles(members, "*.flux").Length >= 4, 60_000);
            process.Kill();
            process.Wait();
        }

        var finished = Directory.GetFiles(members, "*.flux").ToDictionary(path => path, File.GetLastWriteTimeUtc);
        Outcome resumed = twin.Fit(0, "killed", [.. Twin.AllFree, "--threads", "1"]);
        Assert.True(finished.Count >= 4);
        Assert.All(finished, file => Assert.Equal(file.Value, File.GetLastWriteTimeUtc(file.Key)));
        Assert.Contains("nothing is held out", resumed.Error);
        twin.AssertSameResult("whole", "killed");
        Assert.Equal("PNG"u8, File.ReadAllBytes(twin.Folder["killed/fit.png"]).AsSpan(1, 3));

        Assert.Contains("another set of free keys", twin.Fit(2, "killed", "--free", "tau").Error);
        Assert.Contains("another case", twin.Fit(2, "killed", ["constLpp=3", .. Twin.AllFree]).Error);
        Assert.Contains("another choice of obs", twin.Fit(2, "killed", [.. Twin.AllFree, "--floor", "1"]).Error);
    }

    [Fact]
    public void AMemberThatFailsDoesNotEndTheFit()
    {
        // A step up starts the wave after its end, and the step down has to serve.
        string[] wave = [$"CoeffFileName={Checkout.File("parameters/waves/hiss.ini")}", "useAlphaDiffusion=Yes", "hiss:time_start=1", "hiss:time_end=5"];
        Outcome outcome = twin.Fit(0, "fit", [.. wave, "--free", "tau", "hiss:time_start,step=6,sigma=6,linear", "--iterations", "2"]);
        Assert.Contains("Derivatives 1: a member failed", outcome.Error);
        Assert.Contains("Iteration 1: cost", outcome.Error);
        Assert.DoesNotContain("members that vary it failed", outcome.Error);

        string[] overflowing = ["constBf=1e300", $"{Twin.Truth[4].Key}=1e300", "--free", "tau"];
        Assert.Contains("fails with its starting values", twin.Fit(1, "other", overflowing).Error);
    }

    [Fact]
    public void KeysThatTheDataDoNotConstrainAreNamed()
    {
        string table = twin.Folder.Write(
            "free.csv",
            "key,min,max,prior,sigma,scale\n# The truth is 2.5.\ntau,4,,,,\nmaxGapHours,,,30,10,linear\ntauLpp,,,,1e-4\n");
        twin.Fit(0, "fit", "constKp=3.2", "constBf=4", "maxGapHours=24", $"{Twin.Truth[4].Key}=0.4", "--free-table", table);
        Dictionary<string, string>[] rows = twin.Rows("fit/values.csv");
        Assert.Equal(
            ["on a bound", "no effect on any observation", "hardly better known than its prior"],
            rows.Select(row => row["note"]));
        Assert.Equal("4", rows[0]["value"]);

        // Without data, a key goes to its prior and has the prior's width.
        Assert.Equal(("30", "10"), (rows[1]["value"], rows[1]["sigma"]));
    }

    [Fact]
    public void ASelectionBelongsToTheFileThatItFollows()
    {
        Outcome outcome = CaseFolder.Command(
            "fit", twin.Folder.Root, "--floor", "7", "--L", "3", "--observed", twin.Observed, "--error=0.2",
            "--observed", twin.Observed, "--L", "5,5.5", "--floor", "0", "--free", "tau", "--iterations", "0",
            "--coarse", "localDiffusionsGrid_L.min=4", "--out", twin.Folder["fit"]);
        Assert.Contains("65 observations to fit and 0 held out; error 0.2 dex, floor 7", outcome.Error);
        Assert.Contains("130 observations to fit and 0 held out; error 0.3 dex, floor 0", outcome.Error);
        Assert.Contains("65 observations lie off the coarse grid", outcome.Error);
        Assert.Equal("tau = 6\n", File.ReadAllText(twin.Folder["fit/fitted.txt"]));
    }

    [Theory]
    [InlineData("no such key; the nearest is tau", "--free", "tua")]
    [InlineData("sets the grid, the times or the method", "--free", "timeStep")]
    [InlineData("sets the grid, the times or the method", "--free", "localDiffusionsGrid_L.max")]
    [InlineData("this one takes a whole number", "--free", "general_Output_parameters.iterStep")]
    [InlineData("this one takes Yes or No", "--free", "useRadialDiffusion")]
    [InlineData("expected a number to start from", "--free", "DLLType")]
    [InlineData("no value and no default", "--free", "constSeed")]
    [InlineData("no wave has that name", "--free", "hiss:multiplicator")]
    [InlineData("outside the bounds", "--free", "tau=1:3")]
    [InlineData("lower bound to be below", "--free", "tau=9:1")]
    [InlineData("within the key's own range", "--free", "constKp=0:10")]
    [InlineData("expected bounds", "--free", "tau=5")]
    [InlineData("expected a sigma", "--free", "tau,sigma=0")]
    [InlineData("expected min=, max=", "--free", "tau,width=1")]
    [InlineData("given twice", "--free", "tau", "TAU")]
    [InlineData("cannot be set by --coarse", "--free", "tau", "--coarse", "tau=3")]
    [InlineData("no such key", "--free", "tau", "--coarse", "timeStop=3")]
    [InlineData("within the fitted period", "--free", "tau", "--from", "2014-01-01")]
    [InlineData("no effect without --slurm", "--free", "tau", "--partition", "main")]
    [InlineData("expected --free")]
    public void BadInputIsRefusedBeforeAnythingIsWritten(string message, params string[] arguments)
    {
        Assert.Contains(message, twin.Fit(2, "fit", arguments).Error);
        Assert.False(Directory.Exists(twin.Folder["fit"]));
    }

    [Fact]
    public void AWavesKeyStartsFromItsFileAndHasOneName()
    {
        twin.Folder.Write("whistler.ini", $"multiplicator = 3\n{File.ReadAllText(Checkout.File("parameters/waves/hiss.ini"))}");
        string[] wave = ["CoeffFileName=whistler.ini", "useAlphaDiffusion=Yes", "--iterations", "0", "--free"];
        twin.Fit(0, "fit", [.. wave, "whistler:multiplicator"]);
        Assert.Equal("whistler:multiplicator = 3\n", File.ReadAllText(twin.Folder["fit/fitted.txt"]));
        Assert.Contains("beats it", twin.Fit(2, "other", [.. wave, "whistler:multiplicator", "whist*:multiplicator"]).Error);
    }

    public void Dispose() => twin.Dispose();

    private static Fit Of(Twin twin) =>
        new(twin.Folder.Root, twin.Folder["fit"])
        {
            Observed = [new FitData(twin.Observed) { ErrorDex = Twin.NoiseDex }],
            Free = [.. Twin.Truth.Select(one => one.Key)],
        };
}
