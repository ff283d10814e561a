using Microsoft.Extensions.Logging;
using Verb.Analysis.Fitting.Keys;
using Verb.Analysis.Fitting.Members;
using Verb.Analysis.Fitting.Results;
using Verb.Analysis.Fitting.Search;
using Verb.Analysis.Sweeps.Slurm;
using Verb.Cases;
using Verb.Cases.Logging;
using Verb.Cases.Running;
using Verb.Formats.Stored;

namespace Verb.Analysis.Fitting;

/// <summary>
/// One start of a fit. The search is deterministic and every member's flux is kept, so a fit resumes by going through
/// its earlier steps again without running them.
/// </summary>
[Experimental("VerbInternal")]
public sealed record FitRun(Fit Fit, RunLog Log)
{
    /// <summary>Called just before members start. Until then, ending the process loses nothing.</summary>
    public Action? BeforeRunning { get; init; }

    /// <summary>Null to run on this machine.</summary>
    public SlurmRequest? Slurm { get; init; }

    public FitResult Execute(ProgressReport progress, CancellationToken stop)
    {
        var problem = new FitProblem(Fit, Log);
        var folder = new FitFolder(Fit.Folder);
        var plan = new FitPlan(WithFullPaths(), problem.Identity(Fit));
        folder.RequireFreeOrSame(plan);
        IMemberRunner runner = Slurm is null
            ? new LocalMembers(problem, folder, Fit.Threads ?? Environment.ProcessorCount)
            : new SlurmMembers(folder, Slurm, Log);
        DiskSpace.Require(
            folder.Root,
            (double)sizeof(double) * problem.Observations.Fitted.Length * problem.Free.Length);
        using IDisposable held = FolderLock.Take(folder.Root);
        folder.Write(plan);
        Log.File.Open(Path.Combine(folder.Root, "fit.log"), append: true);
        Array.ForEach(problem.Free, Describe);
        if (problem.Observations.HeldOut is [])
        {
            Log.LogWarning(
                "nothing is held out, so the scores say nothing of other times; observations in the run from --to on "
                    + "would be");
        }

        BeforeRunning?.Invoke();
        var rounds = new Rounds(problem, folder, runner, Log, progress, stop);
        SearchEnd end = new LevenbergMarquardt(problem, rounds, Log).Minimise(Fit.Iterations);
        FitScores[] scores = Scores(problem, rounds, end);
        var uncertainty = new Uncertainty(end.Derivatives.Matrix, end.Best, problem.Observations.Fitted, Log);
        FittedValue[] values =
        [
            .. problem.Free.Select(
                (key, i) =>
                    new FittedValue(
                        key,
                        end.Best.Values[i],
                        uncertainty.Width(i),
                        uncertainty.TextbookWidth(i),
                        end.Derivatives.FlawOf(i))),
        ];
        foreach (FittedValue value in values.Where(value => value.Note != ""))
        {
            Log.LogWarning("the data do not constrain {Key}: {Note}", value.Key, value.Note);
        }

        string caseFolder = Path.Combine(folder.Root, FitFolder.CaseName);
        Directory.CreateDirectory(caseFolder);
        new RunRecord(problem.Load(new FitMember(MemberKind.Fitted, end.Best.Values)), caseFolder).Write();
        var result = new FitResult
        {
            Values = values,
            Correlations = uncertainty.Correlations(),
            Scores = scores,
            Costs = end.Costs,
            Converged = end.Converged,
            CasePath = Path.Combine(caseFolder, StoredRun.RecordName),
            StartTime = problem.Start.Schedule.StartTime,
        };
        FitTables.Write(result, folder.Root);
        Log.LogInformation("{Ran} members were run, and {Kept} were already in the folder", rounds.Ran, rounds.Kept);
        return result;
    }

    private FitScores[] Scores(FitProblem problem, Rounds rounds, SearchEnd end)
    {
        FitObservations seen = problem.Observations;
        double[]? later = null;
        if (seen.HeldOut is not [])
        {
            later = rounds.Run("Held-out period", [new FitMember(MemberKind.HeldOut, end.Best.Values)])[0];
            if (later is null)
            {
                Log.LogWarning("the fitted case fails in the held-out period, which therefore has no score");
            }
        }

        return
        [
            .. Fit.Observed.Select(
                (data, file) =>
                    new FitScores(
                        data,
                        seen.ScoreOf(file, seen.Fitted, end.Start.Fluxes)!,
                        seen.ScoreOf(file, seen.Fitted, end.Best.Fluxes)!,
                        later is null ? null : seen.ScoreOf(file, seen.HeldOut, later))),
        ];
    }

    private void Describe(FreeKey key) =>
        Log.LogDebug(
            "{Key} starts at {Start}; prior {Prior} ± {Sigma:G4}{Unit}, step {Step:G4}",
            key.Name,
            key.Start,
            key.Prior,
            key.Sigma,
            key.IsLog ? " dex" : "",
            key.Step);

    private Fit WithFullPaths() =>
        Fit with
        {
            CasePath = Path.GetFullPath(Fit.CasePath),
            Folder = Path.GetFullPath(Fit.Folder),
            FreeTable = Fit.FreeTable is null ? null : Path.GetFullPath(Fit.FreeTable),
            Observed = [.. Fit.Observed.Select(data => data with { Path = Path.GetFullPath(data.Path) })],
        };
}
