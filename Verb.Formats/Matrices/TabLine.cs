using Verb.Boundary;
using Verb.Formats.Series;
using Verb.Formats.Text;

namespace Verb.Formats.Matrices;

/// <summary>
/// What follows the data on a line of a .tab file, <c>DATA [SCALE [FROM TO]...]</c>. A dash skips a field.
/// </summary>
internal sealed class TabLine
{
    private readonly Func<double, double>? scale;
    private readonly List<AxisLimit> limits = [];

    public TabLine(Row row, MatrixLayout layout, Quantity quantity, InputFolder folder, Period period)
    {
        int bounds = Math.Max(row.Cells.Length - 2, 0);
        if (bounds % 2 == 1 || row.Cells.Skip(2 + 2 * layout.Axes.Length).Any(cell => cell != "-"))
        {
            throw row.Place.Error(
                $"found {row.Cells.Length} fields: expected a file, a scale, and pairs of limits for "
                    + $"{layout.AxisNames}; a dash skips a field");
        }

        Func<double, double>? Field(int column, Quantity kind, double beforeFirst)
        {
            if (column >= row.Cells.Length || row.Cells[column] == "-")
            {
                return null;
            }

            if (row.TryNumber(column, out _))
            {
                double constant = kind.Read(row, column);
                return _ => constant;
            }

            return SeriesFile.ReadHeld(folder.Find(row.Cells[column], row.Place), kind, period, beforeFirst);
        }

        scale = Field(1, quantity.Min < 0 ? Quantity.Finite : Quantity.NotNegative("a scale"), 1);
        for (int axis = 0; axis < bounds / 2; axis++)
        {
            Func<double, double>? from = Field(2 + 2 * axis, Quantity.Finite, double.NegativeInfinity);
            Func<double, double>? to = Field(3 + 2 * axis, Quantity.Finite, double.PositiveInfinity);
            if (from is not null || to is not null)
            {
                limits.Add(new AxisLimit(layout.CoordinateOf(axis), from, to));
            }
        }
    }

    public MatrixTerm Apply(MatrixTerm term) =>
        limits.Aggregate(scale is null ? term : term.Times(scale), (limited, limit) => limited.Within(limit));
}
