namespace Verb.Formats.Stored;

/// <summary>One output of a run. A driver that the run did not store is NaN.</summary>
/// <param name="Day">Days since the start.</param>
/// <param name="Psd">f on the stored grid. The reader fills this same array again for the next output.</param>
[Experimental("VerbInternal")]
public sealed record Snapshot(double Day, double[] Psd)
{
    public double Kp { get; init; } = double.NaN;

    /// <summary>The L of the plasmapause.</summary>
    public double Lpp { get; init; } = double.NaN;
}
