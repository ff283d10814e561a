using Verb.Formats.Text;

namespace Verb.Formats.Waves;

/// <summary>A wave spectrum as rows of frequency and power.</summary>
[Experimental("VerbInternal")]
public static class SpectrumFile
{
    private const int MaxRows = 2000;

    public static (double[] Frequencies, double[] Powers) Read(string path)
    {
        List<double> frequencies = [];
        List<double> powers = [];
        foreach (Row row in Row.ReadData(path, ["frequency", "freq", "f", "hz"]))
        {
            double frequency = row.Number(0, "a frequency");
            double power = row.Number(1, "a power");
            double last = frequencies.Count > 0 ? frequencies[^1] : 0;
            if (row.Cells.Length > 2)
            {
                throw row.Place.Error($"a row of {row.Cells.Length} columns: expected a frequency and a power");
            }

            if (frequency <= last)
            {
                throw row.Place.Error($"frequency {frequency}: expected more than {last}");
            }

            if (power is < 0 or > 1e100)
            {
                throw row.Place.Error($"power {power}: expected 0 to 1e100, and no logarithm");
            }

            if (frequencies.Count == MaxRows)
            {
                throw row.Place.Error($"more rows than the limit of {MaxRows}");
            }

            frequencies.Add(frequency);
            powers.Add(power);
        }

        int first = powers.FindIndex(power => power > 0);
        int final = powers.FindLastIndex(power => power > 0);
        if (powers.Count < 2 || first < 0)
        {
            throw new Place(path).Error("expected two or more rows of frequency and power, with some power above 0");
        }

        // Rows without power at either end are no part of the band.
        Range band = Math.Max(first - 1, 0)..Math.Min(final + 2, powers.Count);
        return ([.. frequencies[band]], [.. powers[band]]);
    }
}
