using Microsoft.Extensions.Logging;
using Verb.Analysis.Sweeps.Storage;
using Verb.Formats;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// Fits a checked plan to what its folder already holds. A member with the fingerprint of an earlier one takes over its
/// number, and so its work. An earlier result that no member takes over belongs to another sweep, and never stays among
/// these.
/// </summary>
internal static class MemberNumbering
{
    private const int MostNamed = 8;

    /// <summary>
    /// The plan with its members numbered. <paramref name="inQueue"/> holds the numbers of those that Slurm has yet to
    /// finish.
    /// </summary>
    public static SweepPlan Of(
        SweepPlan plan,
        SweepFolder folder,
        IReadOnlyCollection<int> inQueue,
        bool replace,
        ILogger log)
    {
        SweepPlan? earlier = folder.EarlierPlan();
        Member[] begun = Array.FindAll(
            earlier?.Members ?? [],
            member => inQueue.Contains(member.Number) || Directory.Exists(folder.Of(member)));
        Dictionary<string, Queue<Member>> unclaimed = begun
            .GroupBy(member => member.Fingerprint)
            .ToDictionary(same => same.Key, same => new Queue<Member>(same));
        int[] numbers = Array.ConvertAll(
            plan.Members,
            member =>
                unclaimed.TryGetValue(member.Fingerprint, out Queue<Member>? same) && same.TryDequeue(out Member? old)
                    ? old.Number
                    : 0);
        Member[] stale = [.. unclaimed.Values.SelectMany(same => same).OrderBy(member => member.Number)];
        if (stale.Length > 0)
        {
            bool queued = Array.Exists(stale, member => inQueue.Contains(member.Number));
            if (queued || (!replace && Array.Exists(stale, member => folder.StateOf(member).Status != Status.Failed)))
            {
                throw new Place(folder.Root).Error(
                    $"this folder holds another sweep: {Changes(earlier!, plan, stale)}. Undo that, choose another "
                        + "folder, or "
                        + $"{(queued ? "cancel its Slurm jobs and " : "")}add --replace to set aside the "
                        + $"{stale.Length} members that no longer fit");
            }

            log.LogWarning(
                "{Count} earlier members no longer fit, and were moved to {Folder}",
                stale.Length,
                new Place(folder.SetAside(stale)));
        }

        if (begun.Length > stale.Length && earlier!.Version != plan.Version)
        {
            log.LogWarning(
                "the earlier members are from Verb {Earlier}, and this is {Version}",
                earlier.Version,
                plan.Version);
        }

        var free = new Queue<int>(Enumerable.Range(1, numbers.Length).Except(numbers));
        return plan with
        {
            Members =
            [
                .. plan.Members.Zip(
                    numbers,
                    (member, number) => member with { Number = number > 0 ? number : free.Dequeue() }),
            ],
        };
    }

    private static string Changes(SweepPlan earlier, SweepPlan plan, Member[] stale)
    {
        static string Spelled(SweepPlan of, string key) =>
            of.Keys.Contains(key) ? "varied"
            : of.Inputs.TryGetValue(key, out string? value) ? $"\"{value}\""
            : "not set";
        string[] changes =
        [
            .. from name in earlier.Inputs.Keys.Union(plan.Inputs.Keys).Union(earlier.Keys).Union(plan.Keys)
            let isFile = name.StartsWith(SweepCheck.FileMark, StringComparison.Ordinal)
            where
                Spelled(earlier, name) != Spelled(plan, name)
                && (!isFile || (earlier.Inputs.ContainsKey(name) && plan.Inputs.ContainsKey(name)))
            select isFile
                ? $"the {name} has changed"
                : $"{name} was {Spelled(earlier, name)} and is now {Spelled(plan, name)}",
        ];
        changes = changes is []
            ? Array.ConvertAll(
                stale,
                member => $"{SweepFolder.NameOf(member)} ({earlier.Spell(member)}) is not in this one")
            : changes;
        return string.Join("; ", changes.Take(MostNamed))
            + (changes.Length > MostNamed ? $"; and {changes.Length - MostNamed} more" : "");
    }
}
