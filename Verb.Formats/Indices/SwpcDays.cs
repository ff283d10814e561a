using System.Text.RegularExpressions;

namespace Verb.Formats.Indices;

/// <summary>
/// SWPC's daily geomagnetic data: the date, then A and eight K for each of two stations and for the planet. −1 is
/// missing, and runs into its neighbours.
/// </summary>
internal sealed partial class SwpcDays : RecordFormat
{
    protected override string Name => "SWPC daily geomagnetic data";

    protected override bool Fits(Record record) =>
        record.Words is [var year, { Length: 2 }, { Length: 2 }, ..]
        && IsYear(year)
        && Numbers().Count(record.Text) == 30;

    /// <summary>The product's heading, where files were joined.</summary>
    protected override bool Passes(Record record) => record.Text.StartsWith(':');

    protected override void Read(Record record, IndexFile file) =>
        file.AddKpOfDay(
            record.Date,
            Numbers().Matches(record.Text).TakeLast(8).Select(match => record.Parse(match.Value)),
            record.Place);

    [GeneratedRegex(@"-?[^-\s]+")]
    private static partial Regex Numbers();
}
