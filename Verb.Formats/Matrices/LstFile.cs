using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Formats.Series;
using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>
/// A list of <c>time file</c> rows. Each file holds until the next; before the first, the values are zero.
/// </summary>
internal static class LstFile
{
    /// <summary>
    /// Checks every file that the run will need. During the run, each cursor holds one of them at a time.
    /// </summary>
    public static IMatrixData Read(
        string path,
        int length,
        Action<string, double[]> readFile,
        InputFolder folder,
        Period period)
    {
        // A dash keeps the file of the row above.
        List<(double Day, Row Row)> rows =
        [
            .. SeriesFile.TimedRows(path).Where(timed => timed.Row.Cells is not [_, "-"]),
        ];
        if (rows.Count == 0)
        {
            throw new Place(path).Error("expected rows of a time in days and a file, found none");
        }

        rows.ForEach(timed => SeriesFile.RequireValues(timed.Row, 1));
        double[] days = [.. rows.Select(timed => timed.Day)];
        int initial = period.RowAt(days, period.StartDay);
        int last = period.RowAt(days, period.EndDay);
        if (period.RowAt(days, period.StartDay + period.StepDays + period.SlackDays) < 0)
        {
            folder.Log.LogWarning(
                "{Place}: the list starts at day {Day}; until then its values are zero",
                rows[0].Row.Place,
                days[0]);
        }

        List<string> files = [];
        Dictionary<string, int> numbers = [];
        int[] fileOfRow = new int[rows.Count];
        for (int i = Math.Max(initial, 0); i <= last; i++)
        {
            string file = folder.Find(rows[i].Row.Cells[1], rows[i].Row.Place);
            if (numbers.TryAdd(file, files.Count))
            {
                files.Add(file);
            }

            fileOfRow[i] = numbers[file];
        }

        // The number of the file that holds on a day; −1 before the first.
        double FileOn(double day)
        {
            int row = Math.Min(Math.Max(period.RowAt(days, day), initial), last);
            return row >= 0 ? fileOfRow[row] : -1;
        }

        double[] checkedValues = GC.AllocateUninitializedArray<double>(length);
        files.ForEach(file => readFile(file, checkedValues));
        return new DrivenData(
            length,
            FileOn,
            (file, values) =>
            {
                if (file < 0)
                {
                    Array.Clear(values);
                }
                else
                {
                    readFile(files[(int)file], values);
                }
            });
    }
}
