using Verb.Formats.Matrices;

namespace Verb.Formats.Stored;

/// <summary>Reads one zone of an output file, which a run may still be writing, or have left cut short.</summary>
internal static class ZoneValues
{
    /// <summary>Takes the last column of each row. False when the file ends within the zone.</summary>
    public static bool Read(PltReader reader, Zone zone, double[] values)
    {
        int count = 0;
        try
        {
            for (; count < values.Length && reader.NextRow(); count++)
            {
                values[count] = reader.Row[^1];
            }
        }
        catch (InputException)
        {
            // Only the very last line may be half a number.
            if (!reader.NextRow() && reader.NextZone() is null)
            {
                return false;
            }

            throw;
        }

        if (count < values.Length && reader.NextZone() is null)
        {
            return false;
        }

        return count == values.Length && !reader.NextRow()
            ? true
            : throw zone.Place.Error(
                $"this zone has {(count < values.Length ? count : "more")} values: expected the {values.Length} of the "
                    + "grid");
    }
}
