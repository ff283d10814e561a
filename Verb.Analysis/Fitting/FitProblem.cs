using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Fitting.Keys;
using Verb.Analysis.Fitting.Members;
using Verb.Analysis.Scoring;
using Verb.Analysis.Sweeps;
using Verb.Cases;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Observations;
using Verb.Formats.Stored;

namespace Verb.Analysis.Fitting;

/// <summary>
/// A fit whose case, keys and observations have all been read and checked. Making one writes nothing and runs nothing.
/// Threads may solve its members at once.
/// </summary>
internal sealed class FitProblem
{
    private readonly string casePath;
    private readonly CaseKeys keys;
    private readonly IniEntry[] overrides;
    private readonly IniEntry[] coarse;
    private readonly Fingerprints fingerprints = new();
    private readonly Dictionary<MemberKind, Sampling> samplings = [];

    public FitProblem(Fit fit, ILogger log)
    {
        RequireSound(fit);
        casePath = CaseFile.Find(fit.CasePath);
        keys = new CaseKeys(casePath);
        overrides = [.. fit.Overrides.Select(IniFile.FromArgument)];
        coarse = [.. fit.Coarse.Select(IniFile.FromArgument)];
        keys.RequireKnown([.. overrides, .. coarse]);
        Start = Load([], log);
        if (Start.Grid is null)
        {
            throw new Place(casePath).Error("expected a Parameters.ini case; a VERB-4D folder cannot be fitted");
        }

        FreeRequest[] requests =
        [
            .. fit.Free.Select(FreeRequest.Parse),
            .. fit.FreeTable is null ? [] : FreeRequest.ReadTable(fit.FreeTable),
        ];
        Free = new FreeKeyCheck(Start, entries => Load(entries, NullLogger.Instance)).Of(requests);
        Observations = new FitObservations(fit, Start, log);

        Case fine = Load(new FitMember(MemberKind.Fitted, StartValues));
        samplings[MemberKind.Fitted] = SamplingOf(fine, Observations.Fitted);
        samplings[MemberKind.HeldOut] = SamplingOf(fine, Observations.HeldOut);
        if (coarse is not [])
        {
            samplings[MemberKind.Coarse] = CoarseSampling(log);
        }
    }

    /// <summary>The case with the user's settings.</summary>
    public Case Start { get; }

    public FreeKey[] Free { get; }

    public FitObservations Observations { get; }

    public double[] StartValues => Array.ConvertAll(Free, key => key.Start);

    /// <summary>The kind of member from which the derivatives come.</summary>
    public MemberKind DerivativeKind => coarse is [] ? MemberKind.Fitted : MemberKind.Coarse;

    /// <summary>
    /// A hash of each thing that makes this fit what it is, under the name by which a change is told.
    /// </summary>
    public Dictionary<string, string> Identity(Fit fit) =>
        new()
        {
            ["version of Verb"] = RunRecord.Version,
            ["set of free keys, starts, bounds and priors"] = Fingerprints.OfLines(Free.Select(key => $"{key}")),
            ["case"] = samplings[MemberKind.Fitted].Fingerprint,
            ["coarse case"] = samplings[DerivativeKind].Fingerprint,
            ["choice of observations and periods"] = Fingerprints.OfLines([
                .. fit.Observed.Select(data => $"{data.ErrorDex} {data.Choice.Floor}"),
                .. Observations.Fitted.Select(Spelled),
                "held out",
                .. Observations.HeldOut.Select(Spelled),
            ]),
        };

    public int CountOf(MemberKind kind) => samplings[kind].IsCovered.Length;

    public Case Load(FitMember member)
    {
        IEnumerable<IniEntry> values = Free.Zip(
            member.Values,
            (key, value) => new IniEntry(key.Name, $"{value}", Place.CommandLine));
        return Load([.. values, .. member.Kind == MemberKind.Coarse ? coarse : []], NullLogger.Instance);
    }

    /// <summary>Whether the case and its files are as they were when the fit began, but for the free keys.</summary>
    public bool IsUnchanged(Case loaded, MemberKind kind) => FingerprintOf(loaded) == samplings[kind].Fingerprint;

    /// <summary>
    /// The flux at each of the kind's observations. The run goes no further than the last of them. One that a coarse
    /// case does not cover gets 0 from every member, and so has no derivative.
    /// </summary>
    public double[] Solve(Case loaded, MemberKind kind, int coefficientThreads, CancellationToken stop)
    {
        Sampling sampling = samplings[kind];
        RunOutput run = RunOutput.Solve(loaded, loaded.CreateProblem(coefficientThreads, null, stop), threads: 1, stop);
        var found = new Queue<double>(sampling.Operator.Apply(run.Stored.Snapshots()).Fluxes);
        return Array.ConvertAll(sampling.IsCovered, isCovered => isCovered ? found.Dequeue() : 0);
    }

    private static void RequireSound(Fit fit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(fit.Iterations);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(fit.Threads ?? 1, nameof(fit.Threads));
        foreach (FitData data in fit.Observed)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(data.ErrorDex);
        }

        if (fit.Observed.Count == 0)
        {
            throw Place.CommandLine.Error("expected --observed FILE, the flux to fit");
        }

        if (fit.Free.Count == 0 && fit.FreeTable is null)
        {
            throw Place.CommandLine.Error("expected --free KEY or --free-table FILE, the keys to fit");
        }
    }

    private static string Spelled(FitPoint point)
    {
        (double fromDay, double toDay, Channel at) = point.Measurement;
        return $"{point.File} {fromDay} {toDay} {at.L} {at.EnergyMeV} {at.IsIntegral} {at.AngleDegrees} {point.Flux}";
    }

    private Case Load(IniEntry[] first, ILogger log)
    {
        HashSet<string> beaten = [.. first.Select(entry => keys.Require(entry).Name)];
        IniEntry[] entries = [.. first, .. overrides.Where(entry => !beaten.Contains(keys.Require(entry).Name))];
        return Case.Load(casePath, entries, log, new Placement(Threads: 1, ChecksDisk: false));
    }

    private string FingerprintOf(Case loaded) =>
        fingerprints.Of(loaded, leftOut: Array.ConvertAll(Free, key => key.Name));

    private Sampling SamplingOf(Case loaded, FitPoint[] points)
    {
        Predicate<Channel> isOnGrid = FitObservations.OnGridOf(loaded.Grid!);
        Measurement[] all = Array.ConvertAll(points, point => point.Measurement);
        bool[] isCovered = Array.ConvertAll(
            all,
            one => FitObservations.IsInRun(one, loaded.Schedule) && isOnGrid(one.Channel));
        var model = new ObservationOperator(StoredGrid.Of(loaded.Grid!), [.. all.Where((_, i) => isCovered[i])]);
        return new Sampling(model, isCovered, FingerprintOf(loaded));
    }

    private Sampling CoarseSampling(ILogger log)
    {
        if (Array.Find(coarse, entry => Free.Any(key => key.Name == keys.Require(entry).Name)) is { } both)
        {
            throw both.Error("a free key cannot be set by --coarse");
        }

        Case loaded = Load(new FitMember(MemberKind.Coarse, StartValues));
        if (loaded.Schedule.StartTime != Start.Schedule.StartTime)
        {
            throw Place.CommandLine.Error("--coarse cannot change startTime");
        }

        Sampling sampling = SamplingOf(loaded, Observations.Fitted);
        int missed = sampling.IsCovered.Count(isCovered => !isCovered);
        if (missed == sampling.IsCovered.Length)
        {
            throw Place.CommandLine.Error("--coarse: expected a grid and a run that cover some of the observations");
        }

        log.LogInformation("Derivatives come from {Shape} nodes and {Schedule}", loaded.Shape, loaded.Schedule);
        if (missed > 0)
        {
            log.LogWarning(
                "{Count} observations lie off the coarse grid or after its last output, and get a zero derivative",
                missed);
        }

        return sampling;
    }

    /// <summary>How one kind of member is compared: the operator holds the observations that its case covers.</summary>
    private sealed record Sampling(ObservationOperator Operator, bool[] IsCovered, string Fingerprint);
}
