using Verb.Formats;
using Verb.Formats.Checkpoints;

namespace Verb.Cases.Resuming;

/// <summary>
/// Copies of the checkpoints of some days before the newest, in the folder states. A run goes back to one of them when
/// recent rows of its files have been revised. They thin out with age.
/// </summary>
internal sealed class EarlierStates(string outputFolder, Case loaded)
{
    public const string FolderName = "states";

    private const string Extension = ".verb";

    /// <summary>The state of every so many days is kept up to an age.</summary>
    private static readonly (int EveryDays, int OldestDays)[] Tiers = [(1, 3), (4, 16), (16, 96)];

    private readonly string folder = Path.Combine(outputFolder, FolderName);
    private readonly string newest = Path.Combine(outputFolder, CheckpointFile.Name);

    /// <summary>The steps of the states that are there, latest first.</summary>
    public IEnumerable<int> Steps =>
        (Directory.Exists(folder) ? Directory.GetFiles(folder, $"step-*{Extension}") : [])
            .Select(path =>
                int.TryParse(Path.GetFileNameWithoutExtension(path)["step-".Length..], out int step) ? step : 0)
            .Where(step => step > 0)
            .OrderDescending();

    /// <summary>Whether the state after a step is still wanted when the run has reached its end.</summary>
    public bool Wants(int step)
    {
        int stepsPerDay = (int)Math.Clamp(Math.Round(1 / loaded.Schedule.StepDays), 1, int.MaxValue);
        (int day, int rest) = Math.DivRem(step, stepsPerDay);
        int age = loaded.LastKnownStep / stepsPerDay - day;
        return rest == 0
            && age >= 0
            && Array.Exists(Tiers, tier => day % tier.EveryDays == 0 && age <= tier.OldestDays);
    }

    /// <summary>Keeps a copy of the newest checkpoint, which is that of this step, and removes those too old.</summary>
    public void Keep(int step)
    {
        Directory.CreateDirectory(folder);
        Copy(newest, PathOf(step));
        Remove(other => !Wants(other));
    }

    /// <summary>Null for a state that is damaged, or whose output is.</summary>
    public Checkpoint? TryRead(int step)
    {
        try
        {
            Checkpoint state = CheckpointFile.Read(PathOf(step));
            return state.Step == step && state.Outputs.All(output => output.Fault(outputFolder) is null) ? state : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Makes a state the newest checkpoint. Call it before the output is cut back to that step.</summary>
    public void GoBackTo(int step)
    {
        Copy(PathOf(step), newest);
        Remove(other => other > step);
    }

    public void Clear() => Remove(_ => true);

    private static void Copy(string from, string to) =>
        new WholeFile(to) { Draft = $"{to}.part" }.Write(file => file.Write(File.ReadAllBytes(from)));

    private string PathOf(int step) => Path.Combine(folder, $"step-{step}{Extension}");

    private void Remove(Func<int, bool> isUnwanted)
    {
        foreach (int step in Steps.Where(isUnwanted))
        {
            File.Delete(PathOf(step));
        }
    }
}
