using Verb.Formats.Tables;

namespace Verb.Formats.Indices;

/// <summary>
/// The high-resolution OMNI files of NASA's SPDF: 46 words a minute, or 49 every five minutes, from year, day of the
/// year, hour and minute on. The modified set has one word more. SYM-H stands in for Dst.
/// </summary>
internal sealed class OmniMinutes : RecordFormat
{
    private const int WordsOfFiveMinutes = 49;

    /// <summary>Words count from 1, as in hroformat.txt.</summary>
    private static readonly (int Word, IndexKind Kind)[] Layout =
    [
        (19, IndexKind.Bz),
        (22, IndexKind.Speed),
        (26, IndexKind.Density),
        (28, IndexKind.Pressure),
        (38, IndexKind.AE),
        (42, IndexKind.Dst),
    ];

    protected override string Name => "high-resolution OMNI";

    protected override bool Fits(Record record) =>
        record.Words is { Length: 46 or 47 or 49 or 50 } words && IsYear(words[0]);

    protected override void Read(Record record, IndexFile file)
    {
        DateTime day = Dates.OfDayOfYear(record.Whole(record.Word(0)), record.Whole(record.Word(1)), record.Place);
        double minute = record.Word(3) is >= 0 and < 60 and var valid
            ? valid
            : throw record.Place.Error($"\"{record.Words[3]}\": expected a minute");
        DateTime start = day + record.Hours(2) + TimeSpan.FromMinutes(minute);
        TimeSpan length = TimeSpan.FromMinutes(record.Words.Length >= WordsOfFiveMinutes ? 5 : 1);
        foreach ((int word, IndexKind kind) in Layout)
        {
            file.Add(kind, start, length, kind.Value(record.Word(word - 1), record.Place), record.Place);
        }
    }
}
