using System.IO.Hashing;
using System.Runtime.InteropServices;
using Verb.Formats.Checkpoints;

namespace Verb.Cases.Resuming;

/// <summary>
/// What each step takes from the files that grow from day to day: a hash for each quantity and step. A resumed run
/// compares it with the checkpoint's, and so tells new rows, which change nothing, from revised ones.
/// </summary>
internal sealed class InputHistory(Schedule schedule)
{
    /// <summary>What the names of these numbers begin with in a checkpoint.</summary>
    private const string Prefix = "history ";

    private readonly Dictionary<string, Source> sources = [];
    private readonly HashSet<string> paths = [];

    public bool IsEmpty => sources.Count == 0;

    /// <summary>The files that may change, since their rows are compared here.</summary>
    public IReadOnlySet<string> Paths => paths;

    /// <summary>False for a checkpoint of a release that knew files only by their bytes.</summary>
    public static bool IsIn(Checkpoint checkpoint) =>
        checkpoint.Numbers.Keys.Any(name => name.StartsWith(Prefix, StringComparison.Ordinal));

    /// <summary>Lets a file change. Whatever the run takes from it must be added to a source.</summary>
    public void Follow(string path) => paths.Add(path);

    public Source SourceOf(string name, string path)
    {
        Follow(path);
        return sources.GetValueOrDefault(name) ?? (sources[name] = new Source(name, path));
    }

    /// <summary>
    /// Notes a driver's value that begins on a day. Models by the hour see it from the start of that hour.
    /// </summary>
    public void AddDriver(Source source, double day, params ReadOnlySpan<double> row)
    {
        const double Rounding = 1e-6;
        double startOfHour = Math.Floor(24 * (day - schedule.StartDay) + Rounding) / 24;
        double stepsBefore = Math.Max(Math.Floor(startOfHour / schedule.StepDays + Rounding), 0);
        if (stepsBefore < Math.Max(schedule.Steps, 1))
        {
            source.Add(schedule.FirstStep + (int)stepsBefore, row);
        }
    }

    public void Save(SavedState state)
    {
        foreach (Source source in sources.Values)
        {
            // The first step's rows shape the initial state too.
            state.Set(Prefix + source.Name, [.. Enumerable.Range(0, Math.Max(state.Step, 1) + 1).Select(source.At)]);
        }
    }

    /// <summary>The first step of a checkpoint that would now take other rows, and whose they are.</summary>
    public (int Step, Source Source)? FirstRevision(Checkpoint checkpoint)
    {
        (int Step, Source Source)? first = null;
        foreach (Source source in IsIn(checkpoint) ? sources.Values : Enumerable.Empty<Source>())
        {
            double[] saved = Saved(checkpoint, source);
            int step = HasLostItsStart(source, saved) ? source.MayLackStepsUpTo : -1;
            int last = Math.Min(first?.Step - 1 ?? int.MaxValue, Math.Max(checkpoint.Step, 1));
            while (step < last)
            {
                step++;
                if (source.At(step) != saved.ElementAtOrDefault(step))
                {
                    first = (step, source);
                    break;
                }
            }
        }

        return first;
    }

    /// <summary>The files that now begin later than when a checkpoint was written.</summary>
    public Source[] Shortened(Checkpoint checkpoint) =>
        [.. sources.Values.Where(source => HasLostItsStart(source, Saved(checkpoint, source)))];

    /// <summary>Takes over the rows that a checkpoint's state holds, and that the files no longer have.</summary>
    public void Inherit(Checkpoint checkpoint)
    {
        foreach (Source source in Shortened(checkpoint))
        {
            source.Inherited = [.. Saved(checkpoint, source).Where((_, step) => step <= source.MayLackStepsUpTo)];
        }
    }

    private static double[] Saved(Checkpoint checkpoint, Source source) =>
        checkpoint.Numbers.GetValueOrDefault(Prefix + source.Name, []);

    private static bool HasLostItsStart(Source source, double[] saved) =>
        saved.Take(source.MayLackStepsUpTo).Any(hash => hash != 0);

    /// <summary>One quantity, or one file of observations.</summary>
    internal sealed class Source(string name, string path)
    {
        /// <summary>A checkpoint holds doubles, which are exact up to 2⁵³.</summary>
        private const ulong Mask = (1UL << 52) - 1;

        private readonly Dictionary<int, ulong> hashes = [];

        public string Name => name;

        public string Path => path;

        /// <summary>
        /// The step of the file's first row, if it is a kind that may hold only the latest days. The loss of earlier
        /// rows is then no revision.
        /// </summary>
        public int MayLackStepsUpTo { get; set; }

        /// <summary>The hashes of the first steps, as a checkpoint had them.</summary>
        public double[] Inherited { get; set; } = [];

        /// <summary>Hashes are summed, so the order of the rows does not count.</summary>
        public void Add(int step, params ReadOnlySpan<double> row) =>
            hashes[step] = (hashes.GetValueOrDefault(step) + XxHash3.HashToUInt64(MemoryMarshal.AsBytes(row))) & Mask;

        public double At(int step) => step < Inherited.Length ? Inherited[step] : hashes.GetValueOrDefault(step);
    }
}
