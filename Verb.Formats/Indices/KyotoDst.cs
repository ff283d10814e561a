using System.Text.RegularExpressions;
using Verb.Formats.Tables;

namespace Verb.Formats.Indices;

/// <summary>
/// Dst from WDC Kyoto: DSTyymm*dd, the century in columns 15 and 16, a base in hundreds of nT, then 24 hours of four
/// columns. 9999 is missing.
/// </summary>
internal sealed partial class KyotoDst : RecordFormat
{
    protected override string Name => "Kyoto Dst";

    protected override bool Fits(Record record) => Layout().IsMatch(record.Text);

    /// <summary>The "[Created at ...]" below real-time values.</summary>
    protected override bool Passes(Record record) => record.Text.StartsWith('[');

    protected override void Read(Record record, IndexFile file)
    {
        // The description reads a blank century as 19, but real files of 2000 leave it blank too. Dst begins in 1957.
        int year = double.IsNaN(record.Columns(15, 2))
            ? Dates.FullYear(record.WholeColumns(4, 2), 57)
            : 100 * record.WholeColumns(15, 2) + record.WholeColumns(4, 2);
        DateTime day = Dates.Of(year, record.WholeColumns(6, 2), record.WholeColumns(9, 2), record.Place);
        double offset = double.IsNaN(record.Columns(17, 4)) ? 0 : 100 * record.Columns(17, 4);
        for (int hour = 0; hour < 24; hour++)
        {
            file.Add(
                IndexKind.Dst,
                day.AddHours(hour),
                TimeSpan.FromHours(1),
                offset + IndexKind.Dst.Value(record.Columns(21 + 4 * hour, 4), record.Place),
                record.Place);
        }
    }

    [GeneratedRegex(@"^DST[ \d]\d[ \d]\d\*[ \d]\d")]
    private static partial Regex Layout();
}
