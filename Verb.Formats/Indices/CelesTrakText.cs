using System.Text.RegularExpressions;

namespace Verb.Formats.Indices;

/// <summary>
/// CelesTrak's fixed-field file: (I4,I3,I3,I5,I3,8I3,...) with Kp x 10, in an observed section and predicted ones.
/// </summary>
internal sealed partial class CelesTrakText : RecordFormat
{
    private bool predicted;

    protected override string Name => "CelesTrak text";

    protected override bool Fits(Record record) => Layout().IsMatch(record.Text);

    protected override bool Passes(Record record)
    {
        predicted = record.Words is ["BEGIN", var section] ? section != "OBSERVED" : predicted;

        // The monthly predictions and fits at the end have no Kp.
        return char.IsAsciiLetterUpper(record.Text[0]) || (predicted && IsYear(record.Words[0]));
    }

    protected override void Read(Record record, IndexFile file) =>
        file.AddKpOfDay(
            record.Date,
            Enumerable.Range(0, 8).Select(i => record.Columns(19 + 3 * i, 3)),
            record.Place,
            timesTen: true,
            predicted);

    [GeneratedRegex(@"^\d{4} [ \d]\d [ \d]\d \d{4} [ \d]\d( [ \d][ \d]){8}")]
    private static partial Regex Layout();
}
