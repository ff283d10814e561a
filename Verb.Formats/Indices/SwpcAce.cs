using Verb.Formats.Series;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>
/// SWPC's lists of ACE's real-time solar wind: the date, HHMM, the modified Julian day, the seconds of the day, a
/// status that is 0 for good data, and then the plasma or the magnetic field in GSM.
/// </summary>
internal sealed class SwpcAce(int words, params (int Word, IndexKind Kind)[] layout) : RecordFormat
{
    private const int SecondsWord = 5;
    private const int StatusWord = 6;
    private const double SecondsPerDay = 86_400;

    private readonly List<(DateTime Time, Record Record)> records = [];

    protected override string Name => "SWPC's ACE list";

    /// <summary>The format that a file's heading names; null for any other file.</summary>
    public static SwpcAce? Of(string path)
    {
        string heading = LineReader.Start(path, 2048);
        bool Names(params string[] marks) =>
            marks.Any(mark => heading.Contains(mark, StringComparison.OrdinalIgnoreCase));
        if (!Names("YR MO DA"))
        {
            return null;
        }

        if (Names("ace_swepam", "Electron Proton Alpha Monitor"))
        {
            return new SwpcAce(10, (7, IndexKind.Density), (8, IndexKind.Speed));
        }

        return Names("ace_mag", "ACE Satellite - Magnetometer") ? new SwpcAce(13, (9, IndexKind.Bz)) : null;
    }

    protected override bool Fits(Record record) => record.Words.Length == words && IsYear(record.Words[0]);

    /// <summary>The product's heading, where files were joined.</summary>
    protected override bool Passes(Record record) => record.Text.StartsWith(':');

    protected override void Read(Record record, IndexFile file)
    {
        double seconds = record.Word(SecondsWord) is >= 0 and < SecondsPerDay and var valid
            ? valid
            : throw record.Place.Error($"\"{record.Words[SecondsWord]}\": expected the seconds of the day");
        records.Add((record.Date.AddSeconds(seconds), record));
    }

    /// <summary>The lists are of minutes, five minutes or hours, which only their spacing shows.</summary>
    protected override void Finish(IndexFile file)
    {
        var intervals = DatedSeries.Intervals([.. records.Select(row => row.Time)], TimeSpan.FromMinutes(1));
        foreach (((_, Record record), (DateTime start, TimeSpan length)) in records.Zip(intervals))
        {
            foreach ((int word, IndexKind kind) in layout)
            {
                double value = record.Word(StatusWord) == 0 ? kind.Value(record.Word(word), record.Place) : double.NaN;
                file.Add(kind, start, length, value, record.Place);
            }
        }
    }
}
