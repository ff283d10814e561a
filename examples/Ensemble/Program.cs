using Verb.Analysis;
using Verb.Analysis.Scoring;
using Verb.Cases;
using Verb.Formats.Observations;
using Verb.Simulation;

// The arguments are the storm's folder, a file of observed flux, and any settings that beat the case's.
Case storm = Case.Load(args[0], overrides: args[2..]);
ObservationFile observed = ObservationFile.Read(args[1]);

// The wave coefficients are computed once, and all members share them.
Problem problem = storm.CreateProblem();

double[] lifetimesDays = [2, 8, 32];
var scores = new Metrics[lifetimesDays.Length];
Parallel.For(0, scores.Length, member =>
{
    Problem withLoss = problem.WithStage("my_loss", () => new UniformLoss(lifetimesDays[member]));
    RunOutput run = RunOutput.Solve(storm, withLoss, threads: 1);
    scores[member] = Score.Of(run, observed).Median;
});

Console.WriteLine("lifetime bias skill");
foreach ((double days, Metrics score) in lifetimesDays.Zip(scores))
{
    Console.WriteLine($"{days} {score.BiasDex:F3} {score.Skill:F3}");
}

/// <summary>Every electron is lost at the same rate.</summary>
internal sealed class UniformLoss(double lifetimeDays) : IStage
{
    public void Advance(Span<double> psd, double endDay, double stepDays)
    {
        double surviving = Math.Exp(-stepDays / lifetimeDays);
        foreach (ref double f in psd)
        {
            f *= surviving;
        }
    }
}
