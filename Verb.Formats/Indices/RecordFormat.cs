using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>
/// A provider's text format with one record a line. The first line that fits a format decides; after it, every line
/// must be understood.
/// </summary>
internal abstract class RecordFormat
{
    protected abstract string Name { get; }

    /// <summary>Null when no format fits.</summary>
    public static IndexFile? TryRead(string path)
    {
        RecordFormat[] formats =
        [
            new KyotoDst(),
            new GfzTab(),
            new Omni2(),
            new OmniMinutes(),
            new GfzIntervals(),
            new GfzDays(),
            new CelesTrakText(),
            new SwpcDays(),
            new GfzWdc(),
        ];
        return TryRead(path, formats);
    }

    /// <summary>Null when none of these formats fits.</summary>
    public static IndexFile? TryRead(string path, RecordFormat[] formats)
    {
        RecordFormat? format = null;
        IndexFile? file = null;
        foreach ((string text, Place place) in LineReader.Lines(path))
        {
            var record = new Record(text, place);
            if (DelimitedTable.IsEmpty(text) || DelimitedTable.IsComment(text))
            {
                continue;
            }

            format ??= Array.Find(formats, candidate => candidate.Fits(record));
            if (format is null)
            {
                if (OmniWebListing.IsRecord(text))
                {
                    throw place.Error(
                        "these columns have no names: expected a header above them or, for an OMNIWeb listing, "
                            + $"{Path.GetFileNameWithoutExtension(path)}.fmt beside it");
                }

                if (place.Line > DelimitedTable.HeadLines)
                {
                    return null;
                }
            }
            else if (format.Fits(record))
            {
                format.Read(record, file ??= new IndexFile(path, format.Name));
            }
            else if (!format.Passes(record))
            {
                throw place.Error(
                    $"expected a line of {format.Name} like those above it; this one is cut short or damaged");
            }
        }

        if (file is not null)
        {
            format!.Finish(file);
        }

        return file;
    }

    protected abstract bool Fits(Record record);

    protected abstract void Read(Record record, IndexFile file);

    /// <summary>Takes note of a line that is no record, and says whether the format has such lines.</summary>
    protected virtual bool Passes(Record record) => false;

    /// <summary>After the last line, for a format whose intervals only the whole file shows.</summary>
    protected virtual void Finish(IndexFile file) { }

    protected static bool IsYear(string word) => word is ['1' or '2', _, _, _] && word.All(char.IsAsciiDigit);
}
