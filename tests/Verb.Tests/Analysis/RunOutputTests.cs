using Verb.Analysis;
using Verb.Analysis.Scoring;
using Verb.Cases;
using Verb.Formats.Observations;

namespace Verb.Tests.Analysis;

/// <summary>The run has f = exp(−day) everywhere, so its flux is E (E + 2mc²) exp(−day).</summary>
public sealed class RunOutputTests : IDisposable
{
    private const double FluxAtOneMeV = 1 + 2 * 0.51099895;

    private readonly CaseFolder folder = CaseFolder.With(
        "startTime = 2013-03-17", "nDays = 2", "useRadialDiffusion = No", "useEnergyDiffusion = No",
        "useAlphaDiffusion = No", "tau = 1", "tauLpp = 1", "psdLocalDiffusions.tolerance = 1e-6");

    [Fact]
    public void StreamedKeptAndStoredRunsGiveTheClosedForm()
    {
        Case loaded = Case.Load(folder.Root);
        string observed = folder.Write(
            "observed.csv",
            "time,L,angle,j_1MeV\n2013-03-18T02:24,5,45,1\n2013-03-17,5.5,60,1\n2013-03-27,5,45,1\n");
        RunOutput streamed = RunOutput.Solve(loaded, threads: 1);
        var comparison = new Comparison(streamed, ObservationFile.Read(observed));
        double[][] fluxes = [.. new[] { streamed, streamed.InMemory() }.AsParallel().Select(comparison.ModelledFlux)];
        Assert.False(Directory.Exists(folder["Output"]));

        RunOutput stored = RunOutput.Open(loaded.Run());
        double[] ofStored = new Comparison(stored, ObservationFile.Read(observed)).ModelledFlux(stored);
        Assert.All([.. fluxes, ofStored], modelled =>
        {
            Near.Equal(FluxAtOneMeV * Math.Exp(-1.1), modelled[0], 1e-3);
            Near.Equal(FluxAtOneMeV * (1 - 1 / Math.E), modelled[1], 1e-3);
            Assert.Equal(double.NaN, modelled[2]);
        });
        Assert.All(
            stored.Flux(new Channel(5, 1, IsIntegral: false, 45)),
            output => Near.Equal(FluxAtOneMeV * Math.Exp(-output.Day), output.Flux, 1e-3));
    }

    [Fact]
    public void AComparisonRefusesARunOnAnotherGrid()
    {
        var observed = ObservationFile.Read(folder.Write("observed.csv", "day,L,angle,j_1MeV\n1,5,45,1\n"));
        var comparison = new Comparison(RunOutput.Solve(Case.Load(folder.Root)), observed);
        RunOutput other = RunOutput.Solve(Case.Load(folder.Root, ["localDiffusionsGrid_L.min=3"]));
        Assert.Throws<ArgumentException>(() => comparison.ModelledFlux(other));
    }

    [Fact]
    public void ANodeWithoutElectronsGivesThePlainMean()
    {
        // Halfway between the shells 5 and 6, of which the first is empty.
        Verb.Grid.BeltGrid grid = Case.Load(folder.Root).Grid!;
        double[] psd = grid.Sample((l, _, _) => l > 5.5 ? 2 : 0);
        RunOutput run = RunOutput.Of(grid, [new PsdSnapshot(0, psd)]);
        Near.Equal(FluxAtOneMeV, run.Flux(new Channel(5.5, 1, IsIntegral: false, 45)).Single().Flux, 1e-6);
    }

    public void Dispose() => folder.Dispose();
}
