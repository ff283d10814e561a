using System.Text.Json;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Text;

namespace Verb.Analysis.Sweeps.Storage;

/// <summary>
/// The folder of a sweep. Each of its files is replaced whole, so any process may read it at any time.
/// </summary>
[Experimental("VerbInternal")]
public sealed class SweepFolder(string path)
{
    private const string PlanName = "sweep.json";

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    public string SummaryPath => Path.Combine(Root, "summary.csv");

    public bool HasPlan => File.Exists(PlanPath);

    private string PlanPath => Path.Combine(Root, PlanName);

    public static string NameOf(Member member) => $"member-{member.Number:0000}";

    public string Of(Member member) => Path.Combine(Root, NameOf(member));

    public SweepPlan ReadPlan()
    {
        using FileStream file = HasPlan
            ? LineReader.OpenFile(PlanPath)
            : throw new Place(Root).Error($"no {PlanName} here: expected the folder of a sweep");
        try
        {
            SweepPlan? plan = JsonSerializer.Deserialize(file, SweepJson.Default.SweepPlan);
            return
                plan is { Format: SweepPlan.CurrentFormat, Members: [_, ..] }
                && Array.TrueForAll(plan.Members, member => member?.Values.Length == plan.Keys.Length)
                ? plan
                : throw new Place(PlanPath).Error(
                    $"expected a sweep of format {SweepPlan.CurrentFormat}; this file is damaged, or from a later "
                        + "release");
        }
        catch (JsonException error)
        {
            throw new Place(PlanPath, (int)(error.LineNumber + 1 ?? 0)).Error(
                "this file is damaged, or from a later release: restore it, or choose another folder");
        }
    }

    /// <summary>
    /// The plan of an earlier sweep here. Null when there is none, and nothing that a sweep would overwrite.
    /// </summary>
    public SweepPlan? EarlierPlan()
    {
        if (HasPlan)
        {
            return ReadPlan();
        }

        bool hasMembers = Directory.Exists(Root) && Directory.EnumerateFileSystemEntries(Root, "member-*").Any();
        if (hasMembers || File.Exists(SummaryPath))
        {
            throw new Place(Root).Error(
                $"this folder has members or a summary, but no {PlanName}: choose another folder");
        }

        return null;
    }

    public void Write(SweepPlan plan) =>
        new WholeFile(PlanPath) { IsDurable = true }.Write(
            file => JsonSerializer.Serialize(file, plan, SweepJson.Default.SweepPlan));

    /// <summary>
    /// A member whose state is unreadable, or whose output is no longer whole, has all its work before it.
    /// </summary>
    public MemberState StateOf(Member member)
    {
        MemberState waiting = new(member.Fingerprint, Status.Waiting);
        string file = Path.Combine(Of(member), MemberState.FileName);
        try
        {
            MemberState? state = File.Exists(file)
                ? JsonSerializer.Deserialize(File.ReadAllBytes(file), SweepJson.Default.MemberState)
                : null;
            if (state?.Fingerprint != member.Fingerprint)
            {
                return waiting;
            }

            return state.LostFile(Of(member)) is { } lost
                ? waiting with { Message = $"{lost} has changed or gone since the run" }
                : state;
        }
        catch (JsonException)
        {
            return waiting;
        }
    }

    public void Write(Member member, MemberState state)
    {
        Directory.CreateDirectory(Of(member));
        WholeFile.Replace(
            Path.Combine(Of(member), MemberState.FileName),
            file => JsonSerializer.Serialize(file, state, SweepJson.Default.MemberState));
    }

    /// <summary>
    /// Moves the folders of members that the sweep no longer has, with the plan that tells what they were. Returns
    /// their new place.
    /// </summary>
    public string SetAside(IEnumerable<Member> members)
    {
        string aside = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(n => Path.Combine(Root, $"replaced-{n}"))
            .First(name => !Path.Exists(name));
        Directory.CreateDirectory(aside);
        File.Copy(PlanPath, Path.Combine(aside, PlanName));
        foreach (Member member in members)
        {
            Directory.Move(Of(member), Path.Combine(aside, NameOf(member)));
        }

        return aside;
    }

    /// <summary>Whether a sweep is running here. It looks without taking the lock.</summary>
    public bool IsBusy()
    {
        try
        {
            File.OpenHandle(Path.Combine(Root, FolderLock.FileName), share: FileShare.ReadWrite | FileShare.Delete)
                .Dispose();
            return false;
        }
        catch (IOException error)
        {
            return error is not FileNotFoundException;
        }
    }
}
