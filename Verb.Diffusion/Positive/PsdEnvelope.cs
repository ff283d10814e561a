using System.Runtime.InteropServices;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// For each shell and energy of a field, the level below which its nodes count as small: the envelope of
/// <see cref="ErrorScale"/>, along L too.
/// </summary>
internal sealed class PsdEnvelope
{
    private readonly Shape shape;
    private readonly WorkerPool pool;
    private readonly double[] levels;
    private readonly Action<int, int> measureShell;
    private double[] field = [];

    public PsdEnvelope(Shape shape, WorkerPool pool)
    {
        this.shape = shape;
        this.pool = pool;
        levels = new double[shape.Shells * shape.Energies];
        measureShell = MeasureShell;
    }

    public double SmallBelow(int shell, int energy) => levels[shell * shape.Energies + energy];

    public void Measure(double[] f)
    {
        field = f;
        pool.For(shape.Shells, measureShell);
        for (int sector = 0; sector < shape.Sectors; sector++)
        {
            Span<double> belt = levels.AsSpan(sector * shape.Ls * shape.Energies, shape.Ls * shape.Energies);
            for (int i = shape.Energies; i < belt.Length; i++)
            {
                belt[i] = double.MaxNative(belt[i], ErrorScale.SmallShare * belt[i - shape.Energies]);
            }

            for (int i = belt.Length - shape.Energies - 1; i >= 0; i--)
            {
                belt[i] = double.MaxNative(belt[i], ErrorScale.SmallShare * belt[i + shape.Energies]);
            }
        }
    }

    private void MeasureShell(int shell, int worker)
    {
        Span<double> rows = levels.AsSpan(shell * shape.Energies, shape.Energies);
        for (int j = 0; j < rows.Length; j++)
        {
            ReadOnlySpan<double> row = field.AsSpan(shape.Index(shell, j, 0), shape.Angles);
            double peak = 0;
            foreach (double value in row)
            {
                peak = double.MaxNative(peak, value);
            }

            rows[j] = peak;
        }

        ErrorScale.Envelope(MemoryMarshal.Cast<double, Wide1>(rows));
    }
}
