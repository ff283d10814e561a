using Verb.Formats.Checkpoints;

namespace Verb.Cases.Resuming;

/// <summary>
/// The input files of a run as they were at its start. Each is known by its length and time of change until there is
/// time to hash it, smallest first, so a short run on large files does not read them twice.
/// </summary>
internal sealed class InputRecord
{
    private const long BytesAtStart = 8 << 20;
    private const long BytesPerSecond = 16 << 20;
    private const long MostBytesAtOnce = 1 << 30;

    private readonly string[] paths;
    private readonly InputStamp[] stamps;
    private readonly IReadOnlySet<string> growing;
    private double allowance = BytesAtStart;

    /// <summary>
    /// The .ini files that hold the case's keys are left out, since their settings are compared instead.
    /// </summary>
    public InputRecord(Case loaded)
    {
        paths = [.. loaded.Inputs.Files.Except(loaded.SettingsFiles)];
        growing = loaded.History.Paths;
        stamps = Array.ConvertAll(
            paths,
            path =>
                Unhashed(path, Path.GetRelativePath(loaded.Inputs.Base, path).Replace(Path.DirectorySeparatorChar, '/'))
        );
        HashMore(0);
    }

    public IReadOnlyList<InputStamp> Stamps => stamps;

    /// <summary>
    /// Hashes as much as is cheap beside these further seconds of running. A file that changed meanwhile keeps its old
    /// stamp.
    /// </summary>
    public void HashMore(double seconds)
    {
        allowance = Math.Min(allowance + seconds * BytesPerSecond, MostBytesAtOnce);
        foreach (
            int i in Enumerable.Range(0, stamps.Length).Where(i => !stamps[i].IsHashed).OrderBy(i => stamps[i].Length))
        {
            if (stamps[i].Length <= allowance && Unhashed(paths[i], stamps[i].Name) == stamps[i])
            {
                allowance -= stamps[i].Length;
                stamps[i] = Hashed(i);
            }
        }
    }

    /// <summary>
    /// How these files differ from those of a checkpoint. A longer run may need further files of a list, and a shorter
    /// one fewer. Dated files may change, since the <see cref="InputHistory"/> compares their rows.
    /// </summary>
    public IEnumerable<string> ChangesSince(Checkpoint checkpoint, int lastStep)
    {
        Dictionary<string, int> unmatched = Enumerable.Range(0, stamps.Length).ToDictionary(i => stamps[i].Name);
        HashSet<string> oldNames = [.. checkpoint.Inputs.Select(old => old.Name)];
        foreach (InputStamp old in checkpoint.Inputs)
        {
            // When the case folder has moved, the way from it to a file outside has changed.
            string? name = unmatched.ContainsKey(old.Name)
                ? old.Name
                : unmatched.Keys.FirstOrDefault(other =>
                    !oldNames.Contains(other) && Path.GetFileName(other) == Path.GetFileName(old.Name));
            string? change =
                name is not null && unmatched.Remove(name, out int i) ? (MayChange(i) ? null : Change(old, i))
                : lastStep < checkpoint.LastStep ? null
                : "is no longer read";
            if (change is not null)
            {
                yield return $"{old.Name} {change}";
            }
        }

        foreach (string name in lastStep > checkpoint.LastStep ? [] : unmatched.Keys.ToArray())
        {
            yield return $"{name} is new";
        }

        bool MayChange(int i) => growing.Contains(paths[i]) && InputHistory.IsIn(checkpoint);
    }

    /// <summary>A file that has gone gets a length that none has.</summary>
    private static InputStamp Unhashed(string path, string name)
    {
        var file = new FileInfo(path);
        file = file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
        return new InputStamp(
            name,
            file.Exists ? file.Length : -1,
            IsHashed: false,
            (ulong)file.LastWriteTimeUtc.Ticks);
    }

    /// <summary>A pipe has the length 0, and must not be opened again.</summary>
    private InputStamp Hashed(int i) =>
        stamps[i].IsHashed
            ? stamps[i]
            : stamps[i] with
            {
                IsHashed = true,
                Mark = stamps[i].Length > 0 ? FileHash.Of(paths[i], 0, stamps[i].Length) : 0,
            };

    private string? Change(InputStamp old, int i)
    {
        if (old.Length != stamps[i].Length)
        {
            return "has changed";
        }

        if (old.IsHashed)
        {
            stamps[i] = Hashed(i);
            return stamps[i].Mark == old.Mark ? null : "has changed";
        }

        return Unhashed(paths[i], old.Name) == old ? null : "has another time of change, and was too large to hash";
    }
}
