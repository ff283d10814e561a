using Verb.Grid.Lanes;

namespace Verb.Diffusion.Linear;

/// <summary>
/// The factors of a matrix that couples nodes along one axis only: independent tridiagonal lines (the Thomas
/// algorithm). The rows of the first and the last line may also reach one line inward, as a slope condition on those
/// faces does.
/// </summary>
internal sealed class LineFactors<T>(int energies, int angles, bool alongEnergy) : IFactors<T>
    where T : unmanaged, IWide<T>
{
    private readonly WideArray<T> below = new(energies * angles);
    private readonly WideArray<T> inverse = new(energies * angles);
    private readonly WideArray<T> above = new(energies * angles);
    private readonly WideArray<T> inward = new(2 * (alongEnergy ? energies : angles));
    private readonly int length = alongEnergy ? energies : angles;
    private readonly int along = alongEnergy ? angles : 1;
    private readonly int lines = alongEnergy ? angles : energies;
    private readonly int across = alongEnergy ? 1 : angles;

    public void Factor(Stencil<T> matrix)
    {
        int dj = alongEnergy ? 1 : 0;
        int dk = alongEnergy ? 0 : 1;
        for (int line = 0; line < lines; line++)
        {
            T carried = 0;
            for (nint i = 0, node = line * across; i < length; i++, node += along)
            {
                T reciprocal = 1 / (matrix[node, 0, 0] - matrix[node, -dj, -dk] * carried);
                inverse[node] = reciprocal;
                below[node] = -matrix[node, -dj, -dk] * reciprocal;
                carried = matrix[node, dj, dk] * reciprocal;
                above[node] = -carried;
            }
        }

        for (int i = 0; i < length; i++)
        {
            inward[i] = matrix[i * along, dk, dj];
            inward[length + i] = matrix[i * along + (lines - 1) * across, -dk, -dj];
        }
    }

    public void Solve(WideArray<T> x)
    {
        for (int line = 1; line < lines - 1; line++)
        {
            SolveLine(x, line * across);
        }

        int last = (lines - 1) * across;
        for (int i = 0; lines > 2 && i < length; i++)
        {
            x[i * along] -= inward[i] * x[i * along + across];
            x[i * along + last] -= inward[length + i] * x[i * along + last - across];
        }

        SolveLine(x, 0);
        if (lines > 1)
        {
            SolveLine(x, last);
        }
    }

    private void SolveLine(WideArray<T> x, nint node)
    {
        WideArray<T> below = this.below;
        WideArray<T> inverse = this.inverse;
        WideArray<T> above = this.above;
        nint along = this.along;
        T value = 0;
        for (int i = 0; i < length; i++, node += along)
        {
            value = T.MultiplyAdd(below[node], value, x[node] * inverse[node]);
            x[node] = value;
        }

        node -= 2 * along;
        for (int i = 1; i < length; i++, node -= along)
        {
            value = T.MultiplyAdd(above[node], value, x[node]);
            x[node] = value;
        }
    }
}
