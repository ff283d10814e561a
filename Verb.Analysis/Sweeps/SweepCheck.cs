using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Storage;
using Verb.Cases;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// Loads every member before any starts, and says each distinct warning or error once. It writes nothing.
/// </summary>
internal sealed class SweepCheck(SweepPlan plan, Measures measures, Fingerprints fingerprints, ILogger log)
{
    /// <summary>Marks the name of a file among the names of keys in <see cref="SweepPlan.Inputs"/>.</summary>
    public const string FileMark = "file ";

    private const int MostShown = 10;

    private readonly MemberWarnings warnings = new(log);
    private readonly ConcurrentDictionary<string, string> inputs = [];
    private readonly ConcurrentDictionary<FluxProbe, int> misses = [];
    private readonly InputException?[] errors = new InputException?[plan.Members.Length];
    private readonly Member[] members = [.. plan.Members];

    public InputException? FirstError => Array.Find(errors, error => error is not null);

    /// <summary>
    /// The plan with what loading tells of each member; null if some were refused, which the log then explains.
    /// </summary>
    /// <param name="threads">The threads that a member will have.</param>
    /// <param name="memoryBytes">The most that a member may need.</param>
    /// <param name="atOnce">How many members may be loaded side by side.</param>
    /// <param name="progress">Hears the share that is done.</param>
    public SweepPlan? Run(int threads, long memoryBytes, int atOnce, ProgressReport progress)
    {
        // The first member shows how many fit in memory.
        Check(0, threads, memoryBytes);
        atOnce = (int)Math.Clamp(MemoryBudget.AvailableBytes / 2 / Math.Max(members[0].MemoryBytes, 1), 1, atOnce);
        int done = 1;
        Lock gate = new();
        Parallel.For(
            1,
            members.Length,
            new ParallelOptions { MaxDegreeOfParallelism = atOnce },
            i =>
            {
                Check(i, threads, memoryBytes);
                lock (gate)
                {
                    done++;
                    progress("Checking", (double)done / members.Length);
                }
            });
        if (!ReportErrors())
        {
            return null;
        }

        foreach ((FluxProbe probe, int count) in misses)
        {
            string fault = $"--probe {probe} lies off the grid or outside the run";
            if (count == members.Length)
            {
                throw Place.CommandLine.Error(fault);
            }

            log.LogWarning("{Fault} of {Count} members", fault, count);
        }

        return plan with
        {
            Members = members,
            Measures = measures.Stamp,
            Inputs = new(inputs, StringComparer.Ordinal),
        };
    }

    private void Check(int index, int threads, long memoryBytes)
    {
        using MemberWarnings.Relay own = warnings.From("");
        try
        {
            IniEntry[] overrides = plan.Overrides(members[index]);

            // A value that no line of an .ini file can hold would leave a folder that cannot run alone.
            Array.ForEach(overrides, entry => IniFile.Format(entry.Key, entry.Value));
            Case loaded = Case.Load(plan.Case, overrides, own, new Placement(Threads: threads, ChecksDisk: false));
            if (loaded.MemoryBytes > memoryBytes)
            {
                throw Place.CommandLine.Error(
                    $"the run needs {MemoryBudget.Spelled(loaded.MemoryBytes)} of memory: expected --memory to be at "
                        + "least that");
            }

            Schedule schedule = loaded.Schedule;
            measures.RequireScorable(schedule);
            double lastOutput = Math.Max(
                schedule.StartDay,
                schedule.DayOf(schedule.LastStep / schedule.OutputEvery * schedule.OutputEvery));
            members[index] = members[index] with
            {
                Fingerprint = fingerprints.Of(loaded),
                LastOutputDay = lastOutput,
                MemoryBytes = loaded.MemoryBytes,
                DiskBytes = loaded.DiskBytes,
            };
            foreach (FluxProbe probe in measures.Missed(loaded, lastOutput))
            {
                misses.AddOrUpdate(probe, 1, (_, count) => count + 1);
            }

            foreach (
                (string name, string value) in Fingerprints
                    .Settings(loaded)
                    .Where(setting => !plan.Keys.Contains(setting.Name))
                    .Concat(fingerprints.Files(loaded).Select(file => (FileMark + file.Name, file.Hash))))
            {
                inputs[name] = value;
            }
        }
        catch (InputException error)
        {
            errors[index] = error;
        }
    }

    private bool ReportErrors()
    {
        IGrouping<string, int>[] faults =
        [
            .. Enumerable.Range(0, errors.Length).Where(i => errors[i] is not null).GroupBy(i => errors[i]!.Message),
        ];
        foreach (IGrouping<string, int> fault in faults.Take(MostShown))
        {
            string others = fault.Count() > 1 ? $", and {fault.Count() - 1} more" : "";
            log.LogError(
                "{Fault}{Who}",
                fault.Key,
                fault.Count() == members.Length
                    ? ""
                    : $" (the member with {plan.Spell(members[fault.First()])}{others})");
        }

        if (faults.Length > 0)
        {
            log.LogError(
                "{Count} of {All} members are refused, so none was started",
                faults.Sum(fault => fault.Count()),
                members.Length);
        }

        return faults.Length == 0;
    }
}
