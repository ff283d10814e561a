namespace Verb.Formats.Stored;

/// <summary>All that a file holds of a run besides its outputs.</summary>
/// <param name="Grid">The nodes.</param>
/// <param name="StartTime">The UTC of day 0, if known.</param>
/// <param name="Settings">The text of the run's record, or empty.</param>
/// <param name="Version">That of the Verb which writes the file.</param>
[Experimental("VerbInternal")]
public sealed record RunDescription(StoredGrid Grid, DateTime? StartTime, string Settings, string Version)
{
    public const string FluxUnits = "cm-2 s-1 sr-1 keV-1";
    public const string PsdUnits = $"{FluxUnits} MeV-2";

    /// <summary>To the nearest second.</summary>
    public static string Iso(DateTime time) => $"{time.AddSeconds(0.5):yyyy-MM-dd'T'HH:mm:ss}Z";
}
