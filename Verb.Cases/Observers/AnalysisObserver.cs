using Microsoft.Extensions.Logging;
using Verb.Cases.Assimilation;
using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats.Observations;
using Verb.Formats.Tables;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>Writes innovations.csv and uncertainty.csv, and tells the log of wild observations.</summary>
internal sealed class AnalysisObserver(string folder, Schedule schedule, ILogger log) : IObserver
{
    public const string InnovationsName = "innovations.csv";
    public const string UncertaintyName = "uncertainty.csv";

    private const string InnovationsHeader =
        "day,time,mean_days,L,energy_MeV,integral,angle,observed,background,analysis,innovation_dex,"
        + "background_sigma_dex,error_dex,verdict";
    private const string UncertaintyHeader = "day,L,energy_MeV,sigma_dex,bias_dex";

    private StreamWriter? innovations;
    private StreamWriter? uncertainty;
    private int used;
    private int leftOut;
    private double sumOfSquares;

    /// <summary>A run without observations removes the tables of an earlier one, which it would seem to own.</summary>
    public static void RemoveFrom(string folder)
    {
        Remove(Path.Combine(folder, InnovationsName), InnovationsHeader);
        Remove(Path.Combine(folder, UncertaintyName), UncertaintyHeader);

        // A file of that name with another header is the user's.
        static void Remove(string path, string header)
        {
            if (File.Exists(path) && File.ReadLines(path).FirstOrDefault() == header)
            {
                File.Delete(path);
            }
        }
    }

    public void Start(Solver solver)
    {
        innovations = Writer(Create(InnovationsName));
        innovations.WriteLine(InnovationsHeader);
        uncertainty = Writer(Create(UncertaintyName));
        uncertainty.WriteLine(UncertaintyHeader);
        WriteUncertainty(solver);
    }

    public void Resume(Solver solver, SavedState state)
    {
        innovations = Writer(state.Reopen(InnovationsName));
        uncertainty = Writer(state.Reopen(UncertaintyName));
    }

    public void AfterStep(int step, Solver solver)
    {
        List<Innovation> ofStep = solver.Added<AnalysisStage>()!.Innovations;
        ofStep.ForEach(Write);
        foreach (IGrouping<Verdict, Innovation> alike in ofStep.GroupBy(innovation => innovation.Verdict))
        {
            Report(alike.Key, [.. alike]);
        }

        if (schedule.IsOutput(step))
        {
            WriteUncertainty(solver);
        }
    }

    public void Save(SavedState state)
    {
        Flush();
        state.KeepFile(InnovationsName);
        state.KeepFile(UncertaintyName);
    }

    public void Finish()
    {
        Flush();
        if (used + leftOut > 0)
        {
            log.LogInformation(
                "Assimilated {Used} observations and rejected {Rejected}; the innovations are {Ratio:F2} times their "
                    + "expected size",
                used,
                leftOut,
                Math.Sqrt(sumOfSquares / Math.Max(used, 1)));
        }
    }

    /// <summary>Closes the streams alone, since a writer would try again what a full disk has refused.</summary>
    public void Dispose()
    {
        innovations?.BaseStream.Dispose();
        uncertainty?.BaseStream.Dispose();
    }

    private static StreamWriter Writer(FileStream stream) => new(stream, bufferSize: 1 << 16) { NewLine = "\n" };

    private static string Dex(double ln) => double.IsFinite(ln) ? $"{ln / ErrorModel.LnPerDex:0.0###}" : "";

    private FileStream Create(string name) =>
        new(Path.Combine(folder, name), FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    private void Flush()
    {
        innovations!.Flush();
        uncertainty!.Flush();
    }

    private void Write(Innovation row)
    {
        Datum datum = row.Datum;
        Channel channel = datum.Channel;
        int meanDays = datum.IsDailyMean ? 1 : 0;
        double day = datum.Day - meanDays;
        string time = schedule.StartTime is null ? "" : Dates.Format(schedule.TimeOf(day));
        innovations!.WriteLine(
            $"{day:0.######},{time},{meanDays},{channel.L:G6},{channel.EnergyMeV:G6},{(channel.IsIntegral ? 1 : 0)},"
                + $"{channel.AngleDegrees:G6},{datum.Flux:G6},{row.Background:G6},{row.Analysis:G6},{Dex(row.Size)},"
                + $"{Dex(row.BackgroundSigma)},{Dex(row.ErrorSigma)},{row.Verdict.ToString().ToLowerInvariant()}");
    }

    /// <summary>One line for all the observations of a step that were not simply used.</summary>
    private void Report(Verdict verdict, Innovation[] alike)
    {
        if (verdict is Verdict.Used or Verdict.Limited)
        {
            used += alike.Length;
            sumOfSquares += alike.Sum(one => Math.Pow(one.Size / one.ExpectedSigma, 2));
        }
        else
        {
            leftOut += alike.Length;
        }

        if (verdict == Verdict.Used)
        {
            return;
        }

        Innovation first = alike[0];
        log.LogWarning(
            "{Place}: {Flux:G4} at {Channel} on {Time}, where the model has {Background:G4}, {Fate}{Others}",
            first.Datum.Place,
            first.Datum.Flux,
            first.Datum.Channel,
            schedule.When(first.Datum.Day - (first.Datum.IsDailyMean ? 1 : 0)),
            first.Background,
            verdict switch
            {
                Verdict.Rejected => "is rejected as wild",
                Verdict.Limited => $"counts in part, since it has been wild for {AnalysisStage.LongestWildDays} days",
                _ => "is left out, since no factor mends an empty model",
            },
            alike.Length > 1 ? $"; likewise {alike.Length - 1} more in this step" : "");
    }

    private void WriteUncertainty(Solver solver)
    {
        BeltEstimate estimate = solver.Added<AnalysisStage>()!.Estimate;
        ErrorGrid grid = estimate.Grid;
        for (int node = 0; node < grid.Nodes; node++)
        {
            uncertainty!.WriteLine(
                $"{solver.Day:0.######},{grid.LOf(node):G5},{Math.Exp(grid.LogEnergyOf(node)):G4},"
                    + $"{Dex(estimate.SigmaAt(node))},{Dex(estimate.Bias[node])}");
        }
    }
}
