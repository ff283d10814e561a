using Verb.Formats;
using Verb.Formats.Checkpoints;

namespace Verb.Cases.Resuming;

/// <summary>
/// What the solver and the observers put into a checkpoint, and get back from it. Names are part of the checkpoint's
/// format.
/// </summary>
/// <param name="folder">The output folder.</param>
/// <param name="step">The last step taken.</param>
[Experimental("VerbInternal")]
public sealed class SavedState(string folder, int step)
{
    public SavedState(string folder, Checkpoint checkpoint)
        : this(folder, checkpoint.Step)
    {
        Numbers = new(checkpoint.Numbers);
        Files = [.. checkpoint.Outputs];
    }

    public int Step => step;

    public Dictionary<string, double[]> Numbers { get; } = [];

    public List<OutputMark> Files { get; } = [];

    /// <summary>Saves numbers to the bit. The array is not copied, and is written before the next step.</summary>
    public void Set(string name, params double[] numbers) => Numbers.Add(name, numbers);

    /// <summary>Null when the release that wrote the checkpoint saved no such numbers.</summary>
    public double[]? Find(string name) => Numbers.GetValueOrDefault(name);

    public double[] Get(string name, int count) =>
        Find(name) is { } numbers && numbers.Length == count ? numbers : throw Lacks($"{count} numbers for \"{name}\"");

    /// <summary>
    /// Notes how far an output file that only grows has been written; flush it first. It is checked before a resumed
    /// run touches anything.
    /// </summary>
    public void KeepFile(string name) => Files.Add(OutputMark.Of(folder, name));

    /// <summary>A kept file, cut back to its length at the checkpoint and open at its end.</summary>
    public FileStream Reopen(string name)
    {
        OutputMark mark = Files.Find(file => file.Name == name) ?? throw Lacks($"the length of {name}");
        var stream = new FileStream(
            Path.Combine(folder, name),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite,
            bufferSize: 0);
        stream.SetLength(mark.Length);
        stream.Position = mark.Length;
        return stream;
    }

    private InputException Lacks(string what) =>
        new Place(Path.Combine(folder, CheckpointFile.Name)).Error(
            $"the checkpoint does not fit this case: expected it to hold {what}");
}
