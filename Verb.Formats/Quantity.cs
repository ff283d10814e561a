using Verb.Formats.Text;

namespace Verb.Formats;

/// <summary>What the numbers of a file stand for, and the values that they may take.</summary>
/// <param name="Expected">As in "a lifetime in days, above 0".</param>
/// <param name="Min">The lowest value.</param>
/// <param name="Max">The highest value.</param>
[Experimental("VerbInternal")]
public sealed record Quantity(string Expected, double Min = double.MinValue, double Max = double.MaxValue)
{
    public static Quantity Finite { get; } = new("a finite number");

    public static Quantity Kp { get; } = new("Kp from 0 to 9", 0, 9);

    public static Quantity Psd { get; } = NotNegative("a PSD");

    public static Quantity Diffusion { get; } = NotNegative("a diffusion coefficient");

    public static Quantity NotNegative(string name) => new($"{name}, 0 or more", 0);

    public static Quantity Positive(string name) => new($"{name}, above 0", double.Epsilon);

    public bool Allows(double value) => value >= Min && value <= Max;

    /// <summary>The value in a column of a row. Kp may be written in thirds.</summary>
    public double Read(Row row, int column)
    {
        bool kp = this == Kp;
        double value =
            kp && column < row.Cells.Length && Number.TryParseKp(row.Cells[column], out double thirds)
                ? thirds
                : row.Number(column, Expected);
        return Allows(value)
            ? value
            : throw row.Place.Error(
                $"\"{row.Cells[column]}\": {(kp ? Number.KpFault(value) : $"expected {Expected}")}");
    }
}
