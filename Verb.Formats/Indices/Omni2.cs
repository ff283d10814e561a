using Verb.Formats.Tables;

namespace Verb.Formats.Indices;

/// <summary>
/// The hourly OMNI2 files of NASA's SPDF: 55 words, or 57 in the extended ones, from year, day of the year and hour on.
/// </summary>
internal sealed class Omni2 : RecordFormat
{
    /// <summary>Words count from 1, as in omni2.text.</summary>
    private static readonly (int Word, IndexKind Kind)[] Layout =
    [
        (17, IndexKind.Bz),
        (24, IndexKind.Density),
        (25, IndexKind.Speed),
        (29, IndexKind.Pressure),
        (39, IndexKind.Kp),
        (41, IndexKind.Dst),
        (42, IndexKind.AE),
    ];

    protected override string Name => "OMNI2";

    protected override bool Fits(Record record) => record.Words is { Length: 55 or 57 } words && IsYear(words[0]);

    protected override void Read(Record record, IndexFile file)
    {
        DateTime start =
            Dates.OfDayOfYear(record.Whole(record.Word(0)), record.Whole(record.Word(1)), record.Place)
            + record.Hours(2);
        foreach ((int word, IndexKind kind) in Layout)
        {
            file.Add(
                kind,
                start,
                TimeSpan.FromHours(1),
                kind.Value(record.Word(word - 1), record.Place, timesTen: kind == IndexKind.Kp),
                record.Place);
        }
    }
}
