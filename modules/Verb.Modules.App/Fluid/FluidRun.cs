using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Verb.Cases.Logging;
using Verb.Cases.Running;
using Verb.Modules.Fluid;

namespace Verb.Modules.App.Fluid;

/// <summary>Runs a case into a folder. Nothing there changes until the case has been found sound.</summary>
internal sealed record FluidRun(FluidCase Case, FluidFolder Folder, RunLog Log)
{
    /// <summary>A time this near to a snapshot's, as a share of the interval, is that time.</summary>
    private const double Slack = 1e-9;

    public int? Threads { get; init; }

    public bool Resume { get; init; }

    public CancellationToken Stop { get; init; }

    public Action? BeforeWriting { get; init; }

    /// <summary>Returns a summary, or null if the run was asked to stop.</summary>
    public string? Execute(ProgressReport progress)
    {
        Folder.Check(Resume);
        FluidSimulation flow = Resume ? FluidSimulation.Restore(Case.Problem, Folder.Restart, Threads, Case.CheckSameAs) : new FluidSimulation(Case.Problem, Threads);
        BeforeWriting?.Invoke();
        using IDisposable hold = FolderLock.Take(Folder.Root);
        Folder.Clear(wholly: !Resume);
        Log.File.Open(Folder[LogFile.Name], append: Resume);
        Log.LogInformation("{Case}: {Cells} cells in {Blocks} block(s), from time {From:G6} to {To:G6}", Case.Name, flow.Statistics.Cells, flow.Statistics.Leaves, flow.Time, Case.EndTime);
        using var logs = new FluidLogs(Folder, flow, Case.LogEvery);
        if (!Resume && Case.SnapshotEvery is not null)
        {
            flow.SaveSnapshot(Folder.Snapshot(0));
        }

        (long started, long updates) = (Stopwatch.GetTimestamp(), 0);
        for (long saved = started; !Finished(flow) && !Stop.IsCancellationRequested;)
        {
            updates += flow.Statistics.Cells;
            Step(flow);
            logs.AfterStep();
            progress(Case.Name, Math.Max(flow.Time / Case.EndTime, (double)flow.Steps / Case.MaxSteps));
            if (Stopwatch.GetElapsedTime(saved).TotalMinutes >= Case.RestartEvery)
            {
                flow.SaveRestart(Folder.Restart, Case.Record);
                saved = Stopwatch.GetTimestamp();
            }
        }

        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        flow.SaveRestart(Folder.Restart, Case.Record);
        if (flow.Repairs > 0)
        {
            Log.LogWarning("cells were repaired {Repairs} times, for a value below its floor; each repair changes the totals, and integrals.log shows when", flow.Repairs);
        }

        if (!Finished(flow))
        {
            Log.LogWarning("stopped at time {Time:G6}, after step {Steps}; --resume goes on from there", flow.Time, flow.Steps);
            return null;
        }

        logs.AtEnd();
        Folder.WriteFinal(flow, Case.Name, Log);
        return $"{Case.Name}: time {flow.Time:G6} after {flow.Steps} steps, {flow.Statistics.Cells} cells, {flow.Repairs} repairs\n"
            + $"{seconds:F2} s, {updates / Math.Max(seconds, 1e-9) / 1e6:G3} million cell updates a second\nOutput: {Folder.Root}\n";
    }

    private bool Finished(FluidSimulation flow) => flow.Time >= Case.EndTime || flow.Steps >= Case.MaxSteps;

    /// <summary>A step lands on each snapshot's time.</summary>
    private void Step(FluidSimulation flow)
    {
        if (Case.SnapshotEvery is not { } interval)
        {
            flow.Step(Case.EndTime);
            return;
        }

        int next = (int)(flow.Time / interval + Slack) + 1;
        flow.Step((next + Slack) * interval >= Case.EndTime ? Case.EndTime : next * interval);
        if ((int)(flow.Time / interval + Slack) >= next)
        {
            flow.SaveSnapshot(Folder.Snapshot(next));
        }
    }
}
