using System.Globalization;
using Verb.Analysis.Sweeps.Storage;

namespace Verb.Analysis.Sweeps;

/// <summary>One run of a sweep: its row of summary.csv.</summary>
public sealed class SweepMember
{
    internal SweepMember(SweepFolder folder, SweepPlan plan, Member member, MemberState state)
    {
        Folder = folder.Of(member);
        Settings = [.. plan.Keys.Zip(member.Values, KeyValuePair.Create).Where(setting => setting.Value != "")];
        IsDone = state.Status == Status.Done;
        Message = state.Message;
        string[] cells = state.Measures == plan.Measures ? state.Measured : [];
        Measured = Measures.Columns(plan).Zip(cells).ToDictionary(pair => pair.First, pair => NumberIn(pair.Second));
    }

    /// <summary>Its output, which <see cref="RunOutput.Open"/> takes.</summary>
    public string Folder { get; }

    /// <summary>Its values of the keys that vary.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Settings { get; }

    /// <summary>Whether it ran to its end.</summary>
    public bool IsDone { get; }

    /// <summary>Why it failed; else empty.</summary>
    public string Message { get; }

    /// <summary>The flux at the probes and the score, by their columns' names. Empty until it is done.</summary>
    public IReadOnlyDictionary<string, double> Measured { get; }

    private static double NumberIn(string cell) =>
        cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
}
