using Verb.Formats;
using Verb.Formats.Stored;

namespace Verb.Analysis.Outputs;

/// <summary>A run that is in no file: its outputs come from a list, or from a solver as it steps.</summary>
internal sealed class SequenceRun : StoredRun
{
    private readonly IEnumerable<Snapshot> snapshots;

    public SequenceRun(Place place, StoredGrid grid, IEnumerable<Snapshot> snapshots, string settings = "")
    {
        Place = place;
        Grid = grid;
        Settings = settings;
        this.snapshots = snapshots;
    }

    public override Place Place { get; }

    public override StoredGrid Grid { get; }

    public override IEnumerable<Snapshot> Snapshots() => snapshots;
}
