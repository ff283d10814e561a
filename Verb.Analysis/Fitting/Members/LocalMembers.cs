using Verb.Analysis.Sweeps;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Cases.Running;
using Verb.Formats;

namespace Verb.Analysis.Fitting.Members;

/// <summary>Runs members in this process, each on one thread, within four fifths of the memory.</summary>
internal sealed class LocalMembers(FitProblem problem, FitFolder folder, int threads) : IMemberRunner
{
    public int Width => threads;

    public void Run(FitMember[] members, Action<double> progress, CancellationToken stop)
    {
        Member[] numbered =
        [
            .. members.Select((_, i) => new Member([], "", 0) { Number = i, MemoryBytes = problem.Start.MemoryBytes }),
        ];
        new MemberPool(threads, threads, MemoryBudget.AvailableBytes / 5 * 4).Run(
            numbered,
            (member, own, _) => Run(members[member.Number], own, stop),
            progress,
            stop);
        stop.ThrowIfCancellationRequested();
    }

    /// <summary>A failure of the run is the member's own. A changed case or a full disk ends the fit.</summary>
    private void Run(FitMember member, int coefficientThreads, CancellationToken stop)
    {
        double[]? fluxes = null;
        try
        {
            Case loaded = problem.Load(member);
            if (problem.IsUnchanged(loaded, member.Kind))
            {
                fluxes = problem.Solve(loaded, member.Kind, coefficientThreads, stop);
            }
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            folder.WriteFailure(member, RunFailure.Describe(error));
            return;
        }

        if (fluxes is null)
        {
            throw new Place(problem.Start.Settings.Path).Error(
                "the case or one of its files has changed since the fit began; restore it, and the same command goes on"
            );
        }

        if (Array.TrueForAll(fluxes, double.IsFinite))
        {
            folder.Write(member, fluxes);
        }
        else
        {
            folder.WriteFailure(member, "its flux is not a finite number");
        }
    }
}
