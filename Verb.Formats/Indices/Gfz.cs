using System.Text.RegularExpressions;
using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>
/// GFZ's Kp_ap, Hp30 and Hp60 files: date, starting and middle hour, two day counts, the index, ap, status. −1 is
/// missing.
/// </summary>
internal sealed class GfzIntervals : RecordFormat
{
    protected override string Name => "GFZ text, an interval a line";

    protected override bool Fits(Record record) =>
        record.Words is [var year, _, _, [_, _, '.' or ',', _], [_, _, '.' or ',', _, _], _, _, _, _, _]
        && IsYear(year);

    protected override void Read(Record record, IndexFile file)
    {
        TimeSpan length = 2 * (record.Hours(4) - record.Hours(3));
        if (length.TotalHours is not (0.5 or 1 or 3))
        {
            throw record.Place.Error("expected the start and the middle of an interval of 0.5, 1 or 3 hours");
        }

        double number = length.TotalHours < 3 ? IndexFile.HeldToNine(record.Word(7)) : record.Word(7);
        file.Add(
            IndexKind.Kp,
            record.Date + record.Hours(3),
            length,
            IndexKind.Kp.Value(number, record.Place),
            record.Place);
    }
}

/// <summary>
/// GFZ's Kp_ap_Ap_SN_F107 files: date, two day counts, Bartels rotation and day, eight Kp, and thirteen more. −1 is
/// missing.
/// </summary>
internal sealed class GfzDays : RecordFormat
{
    protected override string Name => "GFZ text, a day a line";

    protected override bool Fits(Record record) =>
        record.Words is { Length: 28 } and [var year, _, _, _, [.., '.' or ',', '5'], ..] && IsYear(year);

    protected override void Read(Record record, IndexFile file) =>
        file.AddKpOfDay(record.Date, Enumerable.Range(7, 8).Select(record.Word), record.Place);
}

/// <summary>
/// The WDC format: yymmdd, Bartels rotation and day, then eight Kp x 10 in two columns each. 99 or blank is missing.
/// </summary>
internal sealed partial class GfzWdc : RecordFormat
{
    /// <summary>
    /// Kp begins in 1932. A later Bartels rotation than this one, of 2024, cannot lie in that century.
    /// </summary>
    private const int RecentRotation = 2600;

    protected override string Name => "GFZ WDC";

    protected override bool Fits(Record record) => Layout().IsMatch(record.Text);

    protected override void Read(Record record, IndexFile file)
    {
        int year = Dates.FullYear(record.WholeColumns(1, 2), record.WholeColumns(7, 4) > RecentRotation ? 100 : 32);
        DateTime day = Dates.Of(year, record.WholeColumns(3, 2), record.WholeColumns(5, 2), record.Place);
        file.AddKpOfDay(
            day,
            Enumerable.Range(0, 8).Select(i => record.Columns(13 + 2 * i, 2)),
            record.Place,
            timesTen: true);
    }

    [GeneratedRegex(@"^[ \d]\d[ 01]\d[ 0-3]\d[12]\d{3}[ 0-2]\d(([ \d][037]|99|  ){8}|([ \d][037]|99){0,7} *$)")]
    private static partial Regex Layout();
}

/// <summary>
/// GFZ's monthly kpyymm.tab: yymmdd and eight Kp in thirds, then their sum; the month's summary follows under yymm.
/// </summary>
internal sealed partial class GfzTab : RecordFormat
{
    /// <summary>The sum of a day that is not yet full looks like one more Kp, but stands beyond this column.</summary>
    private const int KpColumns = 33;

    protected override string Name => "GFZ tab";

    protected override bool Fits(Record record) => Day().IsMatch(record.Text);

    protected override bool Passes(Record record) => Summary().IsMatch(record.Text);

    protected override void Read(Record record, IndexFile file)
    {
        DateTime day = Dates.Of(
            Dates.FullYear(record.WholeColumns(1, 2), 32),
            record.WholeColumns(3, 2),
            record.WholeColumns(5, 2),
            record.Place);
        string[] thirds = new Record(record.Text[..Math.Min(KpColumns, record.Text.Length)], record.Place).Words;
        file.AddKpOfDay(
            day,
            thirds
                .Skip(1)
                .Take(8)
                .Select(word =>
                    word is [_, '-' or 'o' or 'O' or '+'] && Number.TryParseKp(word, out double kp)
                        ? kp
                        : throw record.Place.Error($"\"{word}\": expected Kp in thirds, such as 2-, 2o or 2+")),
            record.Place);
    }

    [GeneratedRegex(@"^\d{6}\s+\d[-oO+](\s|$)")]
    private static partial Regex Day();

    [GeneratedRegex(@"^\s*\d{4}\s|^\d{6}\s*$")]
    private static partial Regex Summary();
}
