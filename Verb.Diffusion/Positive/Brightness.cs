using System.Runtime.InteropServices;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// For each shell and energy of a field, the level below which its nodes count as faint: the envelope of
/// <see cref="ErrorScale"/>, along L too.
/// </summary>
internal sealed class Brightness
{
    private readonly Shape shape;
    private readonly Crew crew;
    private readonly double[] levels;
    private readonly Action<int, int> measureShell;
    private double[] field = [];

    public Brightness(Shape shape, Crew crew)
    {
        this.shape = shape;
        this.crew = crew;
        levels = new double[shape.Shells * shape.Energies];
        measureShell = MeasureShell;
    }

    public double Faint(int shell, int energy) => levels[shell * shape.Energies + energy];

    public void Measure(double[] f)
    {
        field = f;
        crew.For(shape.Shells, measureShell);
        for (int sector = 0; sector < shape.Sectors; sector++)
        {
            Span<double> belt = levels.AsSpan(sector * shape.Ls * shape.Energies, shape.Ls * shape.Energies);
            for (int i = shape.Energies; i < belt.Length; i++)
            {
                belt[i] = double.MaxNative(belt[i], ErrorScale.Faint * belt[i - shape.Energies]);
            }

            for (int i = belt.Length - shape.Energies - 1; i >= 0; i--)
            {
                belt[i] = double.MaxNative(belt[i], ErrorScale.Faint * belt[i + shape.Energies]);
            }
        }
    }

    private void MeasureShell(int shell, int worker)
    {
        Span<double> rows = levels.AsSpan(shell * shape.Energies, shape.Energies);
        for (int j = 0; j < rows.Length; j++)
        {
            ReadOnlySpan<double> row = field.AsSpan(shape.Index(shell, j, 0), shape.Angles);
            double brightest = 0;
            foreach (double value in row)
            {
                brightest = double.MaxNative(brightest, value);
            }

            rows[j] = brightest;
        }

        ErrorScale.Envelope(MemoryMarshal.Cast<double, Wide1>(rows));
    }
}
