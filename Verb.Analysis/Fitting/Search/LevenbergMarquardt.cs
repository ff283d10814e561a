using MathNet.Numerics.LinearAlgebra;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Fitting.Members;

namespace Verb.Analysis.Fitting.Search;

/// <summary>Where a search began and ended, with the last derivatives and the cost after each step.</summary>
internal sealed record SearchEnd(Trial Start, Trial Best, Derivatives Derivatives, double[] Costs, bool Converged);

/// <summary>
/// Levenberg and Marquardt's method, with the damping set by a reach: the most that any key may move, in widths of
/// its prior. MathNet's own minimiser would try one damping at a time, and has no place for a member that fails.
/// </summary>
internal sealed class LevenbergMarquardt(FitProblem problem, Rounds rounds, ILogger log)
{
    /// <summary>The search ends when a step lowers the cost by less than this share.</summary>
    private const double LeastFall = 0.003;

    /// <summary>A promised fall above this share is more than coarse derivatives would show at a minimum.</summary>
    private const double LargeFall = 0.05;

    /// <summary>
    /// The steps that are tried in an iteration, each shorter than the last by <see cref="Shrinking"/>.
    /// </summary>
    private const int Rungs = 5;

    private const double Shrinking = 0.4;

    /// <summary>A step that keeps this share of the fall that it promised is taken at once.</summary>
    private const double FairGain = 0.25;

    /// <summary>After a step that keeps this share, the next may go twice as far.</summary>
    private const double GoodGain = 0.6;

    private double reach = 1;

    public SearchEnd Minimise(int iterations)
    {
        Trial start =
            Try("Start", [problem.StartValues])[0]
            ?? throw new IOException("the case fails with its starting values, so there is nothing to fit");
        log.LogInformation("Start: cost {Cost:G6}, of {Count} observations", start.Cost, start.Fluxes.Length);
        Derivatives derivatives =
            Derivatives.At(start.Values, problem, rounds, "Derivatives 1")
            ?? throw new IOException("the coarse case fails with the starting values, so there are no derivatives");
        Trial best = start;
        List<double> costs = [start.Cost];
        bool converged = false;
        for (int iteration = 1; iteration <= iterations && !converged; iteration++)
        {
            if (iteration > 1)
            {
                if (Derivatives.At(best.Values, problem, rounds, $"Derivatives {iteration}") is { } renewed)
                {
                    derivatives = renewed;
                }
                else
                {
                    log.LogWarning("the coarse case fails at the new values, so the last derivatives serve again");
                }
            }

            var model = new QuadraticModel(best, derivatives, problem.Free);
            double earlierReach = reach;
            Trial? next = Descend(best, model, $"Step {iteration}", out bool anyRan);
            if (next is null)
            {
                bool isMinimum = anyRan && IsMinimum(best, model, derivatives);
                log.LogInformation("Iteration {Iteration}: no step lowers the cost", iteration);
                if (!isMinimum)
                {
                    log.LogWarning(
                        "the fit has not converged: its members fail, or its derivatives are poor; try a finer "
                            + "--coarse, or a larger step for keys that act in jumps");
                }

                return new SearchEnd(start, best, derivatives, [.. costs], isMinimum);
            }

            double fall = 1 - next.Cost / best.Cost;

            // A small fall says nothing when only the reach kept the step short.
            bool wasHeldBack = reach > earlierReach && model.Fall(model.StepWithin(1)) > 2 * LeastFall * best.Cost;
            converged = fall < LeastFall && !wasHeldBack;
            best = next;
            costs.Add(best.Cost);
            Report(iteration, best, fall);
        }

        if (!converged && iterations > 0)
        {
            log.LogWarning("the fit has not converged; the same command with more --iterations goes on from here");
        }

        return new SearchEnd(start, best, derivatives, [.. costs], converged);
    }

    /// <summary>Whether a point from which no step succeeds is one from which little was promised.</summary>
    private static bool IsMinimum(Trial at, QuadraticModel model, Derivatives derivatives) =>
        derivatives.IsUnknown.Contains(false) && model.Fall(model.StepWithin(1)) < LargeFall * at.Cost;

    /// <summary>
    /// Goes down the ladder of steps until one is fair, or is no better than an earlier that lowered the cost. Several
    /// run side by side, but they are judged in order, so the choice does not depend on how many.
    /// </summary>
    private Trial? Descend(Trial from, QuadraticModel model, string task, out bool anyRan)
    {
        List<Vector<double>> ladder = [model.StepWithin(reach)];
        anyRan = ladder[0].AbsoluteMaximum() == 0;
        if (anyRan)
        {
            return null;
        }

        // Where even the longest step promises little, shorter ones are not worth their runs.
        while (ladder.Count < Rungs && model.Fall(ladder[^1]) > LeastFall * from.Cost)
        {
            ladder.Add(model.StepWithin(Shrinking * ladder[^1].AbsoluteMaximum()));
        }

        IEnumerable<Trial?> trials = ladder
            .Select(step => ValuesAfter(from, step))
            .Chunk(Math.Min(rounds.Width, Rungs))
            .SelectMany(batch => Try(task, batch));
        Trial? best = null;
        foreach ((Vector<double> step, Trial? trial) in ladder.Zip(trials))
        {
            anyRan |= trial is not null;
            if (trial is not null && trial.Cost < (best ?? from).Cost)
            {
                best = trial;
                double gain = (from.Cost - trial.Cost) / model.Fall(step);
                reach = (gain > GoodGain ? 2 : 1) * step.AbsoluteMaximum();
                if (gain > FairGain)
                {
                    break;
                }
            }
            else if (best is not null)
            {
                break;
            }
        }

        return best;
    }

    private double[] ValuesAfter(Trial from, Vector<double> step) =>
        [.. problem.Free.Select((key, i) => step[i] == 0 ? from.Values[i] : key.ValueAt(from.Scaled[i] + step[i]))];

    private Trial?[] Try(string task, double[][] points)
    {
        double[]?[] fluxes = rounds.Run(task, [.. points.Select(values => new FitMember(MemberKind.Fitted, values))]);
        return [.. points.Zip(fluxes, (values, flux) => flux is null ? null : new Trial(problem, values, flux))];
    }

    private void Report(int iteration, Trial best, double fall)
    {
        log.LogInformation(
            "Iteration {Iteration}: cost {Cost:G6}, down by {Fall:F2}%",
            iteration,
            best.Cost,
            100 * fall);
        FitObservations seen = problem.Observations;
        foreach (int file in seen.Fitted.Select(point => point.File).Distinct())
        {
            Scoring.Metrics mean = seen.ScoreOf(file, seen.Fitted, best.Fluxes)!.Mean;
            log.LogInformation(
                "  file {File}: mean correlation {Correlation:F3}, bias {Bias:F3} dex, skill {Skill:F3}",
                file + 1,
                mean.Correlation,
                mean.BiasDex,
                mean.Skill);
        }

        log.LogDebug(
            "  {Values}",
            string.Join(' ', problem.Free.Zip(best.Values, (key, value) => $"{key.Name}={value}")));
    }
}
