using Microsoft.Extensions.Logging;
using Verb.Cases.Running;

namespace Verb.Analysis.Fitting.Members;

/// <summary>Gives the flux of members: from the folder where it is there, and else from a run.</summary>
internal sealed class Rounds(
    FitProblem problem,
    FitFolder folder,
    IMemberRunner runner,
    ILogger log,
    ProgressReport progress,
    CancellationToken stop)
{
    public int Width => runner.Width;

    public int Ran { get; private set; }

    public int Kept { get; private set; }

    /// <summary>The flux of each member; null for one that failed, which the log hears of.</summary>
    public double[]?[] Run(string task, FitMember[] members)
    {
        stop.ThrowIfCancellationRequested();
        double[]? Stored(FitMember member) => folder.FluxesOf(member, problem.CountOf(member.Kind));
        FitMember[] missing = [.. members.Where(member => Stored(member) is null).DistinctBy(member => member.Name())];
        Ran += missing.Length;
        Kept += members.Length - missing.Length;
        if (missing is not [])
        {
            // A failure may have been the machine's, so it is tried again.
            Array.ForEach(missing, folder.Forget);
            progress(task, 0);
            runner.Run(missing, share => progress(task, share), stop);
        }

        double[]?[] fluxes = Array.ConvertAll(members, Stored);
        foreach (FitMember failed in members.Where((_, i) => fluxes[i] is null))
        {
            log.LogWarning(
                "{Task}: a member failed: {Message}",
                task,
                folder.FailureOf(failed) ?? "its Slurm task ended without a result; see its log in slurm/");
            log.LogDebug(
                "It had {Values}",
                string.Join(' ', problem.Free.Zip(failed.Values, (key, value) => $"{key.Name}={value}")));
        }

        return fluxes;
    }
}
